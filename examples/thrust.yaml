# The coefficient functions A and B of thrust:
#   (1 - T) / sigma_0 dsigma/dT = (alpha_s / 2 pi) A + (alpha_s / 2 pi)^2 B.
process: e+ e- > j j j
beams: [45.594, 45.594]
exchange: [photon]
scale: sqrt_s
normalize: e+ e- > j j
histograms:
  thrust:
    title: (1 - T) dσ/dT
    of: thrust
    weight: 1 - thrust
    bins: {count: 39, from: 0.6, to: 0.99}
variations:
  scales: 3
stop:
  seconds: 10
