# The azimuthal angle between the two leading jets at 7 TeV: CMS, Phys. Rev. Lett. 106 (2011) 122003,
# arXiv:1101.5029. Cuts and bins as in Rivet's CMS_2011_S8950903. Parton level.
# Left out are the bins that reach below 2 pi / 3, which three partons cannot fill, and the two next
# to pi, where fixed order diverges. The normalisation is the whole dijet rate, at NLO.
process: [p p > j j, p p > j j j]
beams: [3500, 3500]
scale: pt(j1)
jets: {algorithm: antikt, radius: 0.5}
cuts:
  - pt(j1) > 80 and abs(eta(j1)) < 1.1
  - pt(j2) > 30 and abs(eta(j2)) < 1.1
histograms:
  dijets:
    process: p p > j j
    of: [pt(j1), dphi(j1, j2)]
    edges: [&leading [80, 110, 140, 200, 300, inf], [pi/2, inf]]
  decorrelated:
    process: p p > j j j
    of: [pt(j1), dphi(j1, j2)]
    edges:
      - *leading
      - - &even {count: 11, from: 0.675*pi, to: 0.95*pi}
        - *even
        - *even
        - [0.675*pi, 0.725*pi, 0.75*pi, 0.775*pi, 0.8*pi, 0.825*pi, 0.85*pi, 0.875*pi, 0.9*pi,
           0.925*pi, 0.95*pi]
        - [0.725*pi, 0.775*pi, 0.825*pi, 0.875*pi, 0.9*pi, 0.925*pi, 0.95*pi]
  shape:
    title: Azimuthal decorrelation
    formula: decorrelated / slice_integral(dijets)
variations: {scales: 7}
stop: {precision: 5%, seconds: 30 min}
