# Two photons, each isolated by a smooth cone. The loop-induced g g > a a is of higher order.
process: p p > a a
beams: [6800, 6800]
scale: m(a1, a2)
isolation: {radius: 0.4, epsilon: 0.1, exponent: 1}
cuts:
  - pt(a1) > 40 and abs(eta(a1)) < 2.4
  - pt(a2) > 30 and abs(eta(a2)) < 2.4
histograms:
  total: {}
  diphoton_mass:
    of: m(a1, a2)
    edges: [90, 110, 140, 200, 300, 500]
stop: {precision: 1%, seconds: 60}
