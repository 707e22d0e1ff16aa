# The charge asymmetry of muons from W bosons at 7 TeV: ATLAS, arXiv:1103.2929.
# Cuts and bins as in Rivet's ATLAS_2011_S9002537. The muon is not isolated and radiates no photons.
process: [p p > mu+ vm, p p > mu- vm~]
beams: [3500, 3500]
scale: MW
cuts:
  - pt(l) > 20 and abs(eta(l)) < 2.4
  - pt(nu) > 25
  - transverse_mass(l, nu) > 40
histograms:
  plus:
    process: p p > mu+ vm
    of: abs(eta(l))
    edges: &eta [0, 0.21, 0.42, 0.63, 0.84, 1.05, 1.37, 1.52, 1.74, 1.95, 2.18, 2.4]
  minus:
    process: p p > mu- vm~
    of: abs(eta(l))
    edges: *eta
  asymmetry:
    title: Muon charge asymmetry
    formula: (plus - minus) / (plus + minus)
variations: {scales: 7}
stop: {precision: 1%, seconds: 120}
