# Muon pairs from 800 GeV protons on deuterium: E866/NuSea, hep-ex/0302019.
# The bins are those of the experiment's table for hydrogen, from xF = 0.05 to 0.8; the gap in mass
# holds the Upsilons. E866 gives M^3 d2sigma/dM dxF in nb GeV^2 per nucleon, at a bin's mean M and
# xF; the plots here give its average over the bin, in pb GeV^2. No nuclear effect is included.
process: p deuteron > mu+ mu-
beams: [800, rest]
frame: cm
scale: mass
define:
  mass: m(mu+, mu-)
  xF: 2 * pz(mu+, mu-) / sqrt_s
cuts:
  - 4.2 < mass < 8.7 or 10.85 < mass < 16.85
histograms:
  below_upsilon:
    of: [mass, xF]
    weight: mass^3
    edges: [{count: 9, from: 4.2, to: 8.7}, &xF {count: 15, from: 0.05, to: 0.8}]
  above_upsilon:
    of: [mass, xF]
    weight: mass^3
    edges: [[10.85, 11.85, 12.85, 14.85, 16.85], *xF]
variations: {scales: 7}
stop: {precision: 2%, seconds: 120}
