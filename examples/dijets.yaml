# Two jets at the LHC. The two pT cuts differ: equal ones make a fixed-order prediction unreliable.
process: p p > j j
beams: [6800, 6800]
scale: HT / 2
jets: {algorithm: antikt, radius: 0.6, keep: pt > 100 and abs(y) < 3}
cuts:
  - njets >= 2
  - pt(j1) > 150
histograms:
  total: {}
  dijet_mass:
    of: m(j1, j2)
    bins: {count: 8, from: 400, to: 5000, log: true}
stop: {precision: 1%, seconds: 60}
