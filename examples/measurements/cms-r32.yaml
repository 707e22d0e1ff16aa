# The ratio of three to two jets at 7 TeV: CMS, Phys. Lett. B 702 (2011) 336, arXiv:1106.0647.
# Cuts and bins as in Rivet's CMS_2011_S9088458. Parton level; each of the two rates is at NLO.
process: [p p > j j, p p > j j j]
beams: [3500, 3500]
scale: jet_HT / 2
jets: {algorithm: antikt, radius: 0.5, keep: pt > 50 and abs(eta) < 2.5}
define:
  jet_HT: sum(pt(j))
cuts:
  - njets >= 2
  - jet_HT > 200
histograms:
  two:
    process: p p > j j
    of: jet_HT
    edges: &HT [200, 225, 250, 280, 310, 340, 370, 400, 440, 480, 520, 560, 600, 650, 700, 750, 800,
                850, 900, 950, 1000, 1060, 1120, 1180, 1260, 1340, 1420, 1500, 1600, 1850, 2600]
  three:
    process: p p > j j j
    if: njets >= 3
    of: jet_HT
    edges: *HT
  R32: {title: Three jets over two, formula: three / two}
variations: {scales: 7}
stop: {precision: 3%, seconds: 30 min}
