# Dijet angular distributions at 7 TeV: CMS, JHEP 05 (2012) 055, arXiv:1202.5535.
# Cuts and bins as in Rivet's CMS_2012_I1090423. Parton level.
process: p p > j j
beams: [3500, 3500]
scale: (pt(j1) + pt(j2)) / 2
jets: {algorithm: antikt, radius: 0.5}
define:
  chi: exp(dy(j1, j2))
  y_boost: (y(j1) + y(j2)) / 2
cuts:
  - m(j1, j2) > 400
  - chi < 16
  - abs(y_boost) < 1.11
histograms:
  dijets:
    of: [m(j1, j2), chi]
    edges:
      - [400, 600, 800, 1000, 1200, 1500, 1900, 2400, 3000, inf]
      - - &fine [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16]
        - *fine
        - *fine
        - *fine
        - *fine
        - *fine
        - *fine
        - *fine
        - [1, 3, 5, 7, 10, 12, 14, 16]
  shape:
    title: Dijet χ, normalised in each range of mass
    formula: dijets / slice_integral(dijets)
variations: {scales: 7}
stop: {precision: 2%, seconds: 300}
