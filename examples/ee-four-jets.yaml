# The coefficient functions of the D parameter, which starts at four partons.
process: e+ e- > j j j j
beams: [45.594, 45.594]
exchange: [photon]
scale: sqrt_s
normalize: e+ e- > j j
histograms:
  mean_d:
    title: Mean of D
    weight: d_parameter
  d_parameter:
    of: d_parameter
    edges: [0.02, 0.05, 0.1, 0.2, 0.4]
stop: {precision: 2%, seconds: 300}
