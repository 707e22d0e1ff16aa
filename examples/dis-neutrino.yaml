# Charged-current scattering of a neutrino beam.
process: vm p > mu- j
beams: [100, 1000]
scale: Q
cuts:
  - Q2 > 100
histograms:
  total: {}
  bjorken_x:
    of: xbj
    bins: {count: 9, from: 0.001, to: 0.8, log: true}
stop: {precision: 0.2%, seconds: 30}
