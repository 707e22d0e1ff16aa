# A W boson with two jets.
process: p p > e+ ve j j
beams: [6800, 6800]
scale: HT / 2
jets: {algorithm: antikt, radius: 0.4, keep: pt > 30 and abs(y) < 4.4}
cuts:
  - pt(e+) > 25 and abs(eta(e+)) < 2.5
  - njets >= 2
histograms:
  total: {}
  jet1_pt:
    of: pt(j1)
    edges: [30, 60, 100, 200, 400]
stop: {precision: 2%, seconds: 300}
