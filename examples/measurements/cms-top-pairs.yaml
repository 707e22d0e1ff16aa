# Normalised distributions of top pairs at 8 TeV: CMS, Eur. Phys. J. C 75 (2015) 542,
# arXiv:1505.04480. The tops are stable and there are no cuts, as in the paper's parton level.
# Bins of the lepton + jets channel, as in Rivet's CMS_2015_I1370682_PARTON. The pair's pT is left
# out: this process gives it only at leading order.
process: p p > t t~
beams: [4000, 4000]
scale: (mt(t) + mt(t~)) / 2
histograms:
  total: {}
  top: {of: pt(t), edges: &pt [0, 60, 100, 150, 200, 260, 320, 400, 500]}
  antitop: {of: pt(t~), edges: *pt}
  rapidity: {of: y(t, t~), edges: [-2.5, -1.3, -0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9, 1.3, 2.5]}
  mass: {of: m(t, t~), edges: [345, 400, 470, 550, 650, 800, 1100, 1600]}
  pt_shape: {title: pT of either top, formula: (top + antitop) / (2 * total)}
  rapidity_shape: {title: Rapidity of the pair, formula: rapidity / total}
  mass_shape: {title: Mass of the pair, formula: mass / total}
variations: {scales: 7}
stop: {precision: 1%, seconds: 120}
