# A Higgs boson with a top pair.
process: p p > t t~ h
beams: [6800, 6800]
scale: mt + MH / 2
histograms:
  total: {}
  higgs_pt:
    of: pt(h)
    edges: [0, 60, 120, 200, 300, 450]
stop: {precision: 1%, seconds: 60}
