# W pairs that decay to leptons. With nf = 4 no b quark, and so no resonant top, enters the real
# correction.
process: p p > e+ ve mu- vm~
beams: [6800, 6800]
parameters: {nf: 4}
scale: MW
cuts:
  - pt(e+) > 25 and abs(eta(e+)) < 2.5
  - pt(mu-) > 25 and abs(eta(mu-)) < 2.5
histograms:
  total: {}
  lepton_pair_mass:
    of: m(e+, mu-)
    edges: [10, 50, 100, 150, 250, 500]
stop: {precision: 1%, seconds: 60}
