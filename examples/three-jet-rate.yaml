# Durham three-jet events on the Z peak, and the direction of their hardest jet.
process: e+ e- > j j j
beams: [45.594, 45.594]
scale: sqrt_s
jets:
  algorithm: durham
  ycut: 0.02
cuts:
  - njets == 3
histograms:
  total: {}
  jet1_eta:
    of: eta(j1)
    bins: {count: 12, from: -3, to: 3}
stop:
  precision: 0.2%
  seconds: 30
