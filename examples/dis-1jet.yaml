# ep -> e + jet, the second result of Seymour and Tevlin. They used the set cteq5m: if you have it,
# add --set pdf=cteq5m.
process: p e- > e- j
beams: [500, 50]
exchange: [photon]
scale: Q
frame: cm
jets: {algorithm: kt, radius: 1}
cuts:
  - pt(e-) > 10
histograms:
  total: {}
  electron_pt:
    title: Electron transverse momentum
    of: pt(e-)
    bins: {count: 18, from: 10, to: 100}
  electron_eta:
    title: Electron pseudorapidity
    of: eta(e-)
    bins: {count: 22, from: -3.5, to: 2}
  jet1_pt:
    title: Leading jet transverse momentum
    of: pt(j1)
    bins: {count: 17, from: 15, to: 100}
  jet1_eta:
    title: Leading jet pseudorapidity
    of: eta(j1)
    if: pt(j1) > 15
    bins: {count: 24, from: -3, to: 3}
variations:
  scales: 7
stop:
  seconds: 10
