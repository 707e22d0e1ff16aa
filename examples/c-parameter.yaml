# The coefficient functions A and B of the C parameter:
#   C / sigma_0 dsigma/dC = (alpha_s / 2 pi) A + (alpha_s / 2 pi)^2 B.
process: e+ e- > j j j
beams: [45.594, 45.594]
exchange: [photon]
scale: sqrt_s
normalize: e+ e- > j j
histograms:
  c_parameter:
    title: C dσ/dC
    of: c_parameter
    weight: c_parameter
    bins: {count: 39, from: 0.025, to: 1}
  mean_c:
    title: Mean of C
    weight: c_parameter
variations:
  scales: 3
stop:
  seconds: 10
