# The energy-energy correlation at the Z mass: DELPHI, Z. Phys. C 73 (1996) 11.
# Bins as in Rivet's DELPHI_1996_S3430090, less the one at each end, where fixed order diverges.
# Parton level, with massless quarks: hadronisation raises the data.
process: [e+ e- > j j, e+ e- > j j j]
beams: [45.6, 45.6]
histograms:
  hadrons: {process: e+ e- > j j}
  pairs:
    process: e+ e- > j j j
    each: pair
    of: cos(angle(pa, pb))
    weight: E(pa) * E(pb) / sqrt_s^2 / 2    # DELPHI counts a pair once
    bins: {count: 48, from: -0.96, to: 0.96}
  EEC: {title: Energy-energy correlation, formula: pairs / hadrons}
variations: {scales: 3}
stop: {precision: 1%, seconds: 120}
