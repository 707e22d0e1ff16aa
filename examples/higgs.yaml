# A Higgs boson from gluon fusion, in the limit of an infinitely heavy top quark.
process: p p > h
beams: [6800, 6800]
model: heft
scale: MH / 2
histograms:
  total: {}
  rapidity:
    of: y(h)
    bins: {count: 16, from: -4, to: 4}
variations:
  scales: 7
stop: {precision: 0.1%, seconds: 30}
