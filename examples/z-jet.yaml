# A lepton pair with at least one jet at the LHC.
process: p p > e+ e- j
beams: [6800, 6800]
scale: HT / 2
jets: {algorithm: antikt, radius: 0.4, keep: pt > 30 and abs(y) < 2.5}
cuts:
  - 71 < m(e+, e-) < 111
  - pt(e+) > 25 and abs(eta(e+)) < 2.5
  - pt(e-) > 25 and abs(eta(e-)) < 2.5
  - njets >= 1
histograms:
  total: {}
  jet1_pt:
    of: pt(j1)
    bins: {count: 10, from: 30, to: 600, log: true}
variations:
  scales: 7
stop: {precision: 1%, seconds: 60}
