# Inclusive jets in the Breit frame at high Q2: H1, Eur. Phys. J. C 75 (2015) 65, arXiv:1406.4709.
# Cuts and bins as in table 1 of HEPData's ins1301218, and jets as in Rivet's H1_2016_I1496981. To
# compare, multiply by the table's factors for hadronisation (0.91 to 0.99) and Z exchange (1 to 1.11).
process: e+ p > e+ j j
beams: [27.6, 920]
exchange: [photon]
frame: breit
scale:
  renormalization: sqrt((Q2 + pt(j)^2) / 2)
  factorization: Q
jets: {algorithm: kt, radius: 1, recombination: pt, keep: pt > 7 and -1 < lab(eta(j)) < 2.5}
cuts:
  - 150 < Q2 < 15000
  - 0.2 < inelasticity < 0.7
histograms:
  jets:
    title: Inclusive jets in the Breit frame
    each: j
    of: [Q2, pt(j)]
    edges: [[150, 200, 270, 400, 700, 5000, 15000], [7, 11, 18, 30, 50]]
variations: {scales: 7}
stop: {precision: 1%, seconds: 300}
