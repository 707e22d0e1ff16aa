# Inclusive kt jets at the Tevatron: CDF, Phys. Rev. D 75 (2007) 092006, hep-ex/0701051.
# Cuts and bins as in Rivet's CDF_2007_S7057202, for D = 0.7. CDF gives nb, and divides by the width
# in y, which is twice that in |y|. Parton level: no underlying event or hadronisation.
process: p p~ > j j
beams: [980, 980]
scale: pt(j1) / 2
jets: {algorithm: kt, radius: 0.7, keep: pt > 54 and abs(y) < 2.1}
cuts: [njets >= 1]
histograms:
  jets:
    title: Inclusive kt jets
    each: j
    of: [abs(y(j)), pt(j)]
    edges:
      - [0, 0.1, 0.7, 1.1, 1.6, 2.1]
      - - [54, 62, 72, 83, 96, 110, 127, 146, 169, 195, 224, 259, 298, 344, 396, 457, 527, 700]
        - [54, 62, 72, 83, 96, 110, 127, 146, 169, 195, 224, 259, 298, 344, 396, 457, 527, 700]
        - [54, 62, 72, 83, 96, 110, 127, 146, 169, 195, 224, 259, 298, 344, 396, 457, 527]
        - [54, 62, 72, 83, 96, 110, 127, 146, 169, 195, 224, 259, 298, 344, 396]
        - [54, 62, 72, 83, 96, 110, 127, 146, 169, 195, 224, 259, 298]
variations: {scales: 7}
stop: {precision: 2%, seconds: 300}
