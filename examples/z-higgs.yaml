# Higgs-strahlung, with the Z decaying to muons.
process: p p > mu+ mu- h
beams: [6800, 6800]
scale: m(mu+, mu-, h)
cuts:
  - 76 < m(mu+, mu-) < 106
histograms:
  total: {}
  higgs_pt:
    of: pt(h)
    edges: [0, 75, 150, 250, 400]
stop: {precision: 0.3%, seconds: 60}
