# The transverse energy-energy correlation of jets at 7 TeV: ATLAS, arXiv:1508.01579.
# Cuts and bins as in Rivet's ATLAS_2015_I1387176. Parton level. Two bins are left out at each end:
# two jets alone fill the outermost, where the three-jet term diverges.
process: [p p > j j, p p > j j j]
beams: [3500, 3500]
scale: (pt(j1) + pt(j2)) / 2
jets: {algorithm: antikt, radius: 0.4, keep: pt > 50 and abs(eta) < 2.5}
cuts:
  - pt(j1) + pt(j2) > 500
histograms:
  dijets: {process: p p > j j}
  pairs:
    process: p p > j j j
    each: jet_pair
    of: cos(dphi(ja, jb))
    weight: Et(ja) * Et(jb) / sum(Et(j))^2
    edges: [-0.92, -0.88, -0.84, -0.8, -0.72, -0.64, -0.56, -0.48, -0.36, -0.24, -0.12, 0,
            0.12, 0.24, 0.36, 0.48, 0.56, 0.64, 0.72, 0.8, 0.84, 0.88, 0.92]
  TEEC: {title: Transverse energy-energy correlation, formula: pairs / dijets}
variations: {scales: 7}
stop: {precision: 3%, seconds: 30 min}
