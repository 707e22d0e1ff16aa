# A W boson with at least one jet at the LHC.
process: p p > mu- vm~ j
beams: [6800, 6800]
scale: HT / 2
jets: {algorithm: antikt, radius: 0.4, keep: pt > 30 and abs(y) < 4.4}
cuts:
  - pt(mu-) > 25 and abs(eta(mu-)) < 2.5
  - njets >= 1
histograms:
  total: {}
  w_pt:
    of: pt(mu-, vm~)
    edges: [50, 75, 100, 150, 250, 500]
stop: {precision: 1%, seconds: 60}
