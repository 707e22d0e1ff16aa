# The mean of 1 - thrust in e+e- annihilation at the Z mass:
#   <1 - T> = a0 alpha_s + a1 alpha_s^2,  with a0 = A / 2 pi and a1 = B / (2 pi)^2.
process: e+ e- > j j j
beams: [45.594, 45.594]
exchange: [photon]
scale: sqrt_s
normalize: e+ e- > j j
histograms:
  mean_one_minus_thrust:
    title: Mean of 1 - T
    weight: 1 - thrust
stop:
  precision: 0.01%
  seconds: 5
