# Massive b quarks at the Z pole: nf = 4 takes them out of the light flavours. The mass keeps their
# energy spectrum finite.
process: e+ e- > b b~
beams: [45.594, 45.594]
parameters: {nf: 4, mb: 4.78}
scale: sqrt_s
histograms:
  total: {}
  energy_fraction:
    of: 2 * E(b) / sqrt_s
    bins: {count: 7, from: 0.2, to: 0.9}
stop: {precision: 0.3%, seconds: 30}
