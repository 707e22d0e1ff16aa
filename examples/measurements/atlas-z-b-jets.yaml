# A Z boson with two b jets at 7 TeV: ATLAS, JHEP 10 (2014) 141, arXiv:1407.3643.
# Cuts and bins as in Rivet's ATLAS_2014_I1306294. A b jet holds a massive b quark, in place of a
# B hadron; double parton scattering is left out. The built-in densities have five flavours, and the
# run warns of that: for a consistent result, name a four-flavour set in `pdf`.
process: p p > e+ e- b b~
beams: [3500, 3500]
parameters: {nf: 4}
scale: mt(pair)
define:
  pair: e+ + e-
jets:
  algorithm: antikt
  radius: 0.4
  include: [b]
  keep: has_b(j) and pt > 20 and abs(eta) < 2.4 and dR(j, e+) > 0.5 and dR(j, e-) > 0.5
cuts:
  - pt(l2) > 20
  - abs(eta(l1)) < 2.5 and abs(eta(l2)) < 2.5
  - 76 < m(pair) < 106
  - njets >= 2
histograms:
  total: {}
  bb_distance: {of: dR(j1, j2), edges: [0.4, 1.15, 1.9, 2.4, 2.8, 3.2, 5]}
  bb_mass: {of: m(j1, j2), edges: [10, 45, 85, 115, 165, 350]}
  z_pt: {of: pt(pair), edges: [0, 20, 40, 60, 80, 110, 250]}
  z_rapidity: {of: abs(y(pair)), edges: [0, 0.2, 0.4, 0.6, 0.8, 1.2, 1.6, 2.5]}
variations: {scales: 7}
stop: {precision: 3%, seconds: 30 min}
