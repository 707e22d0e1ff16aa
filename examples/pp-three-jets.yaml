# Three jets at the LHC.
process: p p > j j j
beams: [6800, 6800]
scale: HT / 2
jets: {algorithm: antikt, radius: 0.4, keep: pt > 60 and abs(y) < 2.8}
cuts:
  - njets >= 3
  - pt(j1) > 100
histograms:
  total: {}
  jet3_pt:
    of: pt(j3)
    edges: [60, 80, 120, 200]
stop: {precision: 2%, seconds: 300}
