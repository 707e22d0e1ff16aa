# Top pairs at the LHC. The tops are stable.
process: p p > t t~
beams: [6800, 6800]
scale: (mt(t) + mt(t~)) / 2
histograms:
  total: {}
  top_pt:
    of: pt(t)
    bins: {count: 10, from: 0, to: 500}
  pair_mass:
    of: m(t, t~)
    edges: [340, 400, 450, 550, 700, 1000, 1500]
variations:
  scales: 7
stop: {precision: 0.3%, seconds: 60}
