# Muon pairs near the Z peak at the LHC, with the seven-point scale variation.
process: p p > mu+ mu-
beams: [6800, 6800]
scale: m(mu+, mu-)
cuts:
  - 60 < m(mu+, mu-) < 120
  - min(pt(mu+), pt(mu-)) > 20 and max(pt(mu+), pt(mu-)) > 27
  - abs(eta(mu+)) < 2.4 and abs(eta(mu-)) < 2.4
histograms:
  total: {}
  mass:
    of: m(mu+, mu-)
    bins: {count: 20, from: 60, to: 120}
  rapidity:
    of: abs(y(mu+, mu-))
    bins: {count: 11, from: 0, to: 2.2}
variations:
  scales: 7
stop: {precision: 0.5%, seconds: 30}
