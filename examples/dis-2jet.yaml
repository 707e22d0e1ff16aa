# Dijets in the Breit frame at HERA, with photon and Z exchange.
process: p e+ > e+ j j
beams: [920, 27.6]
scale: Q
frame: breit
jets: {algorithm: kt, radius: 1, keep: pt > 6}
cuts:
  - Q2 > 125
  - 0.2 < inelasticity < 0.6
  - njets >= 2
  - m(j1, j2) > 20
histograms:
  q2:
    of: Q2
    edges: [125, 250, 500, 1000, 2000, 5000, 20000]
  mean_jet_pt:
    of: (pt(j1) + pt(j2)) / 2
    edges: [8, 15, 22, 30, 60]
stop: {precision: 0.5%, seconds: 30}
