process: p e- > e- j
beams: [920, 27.5]
scale: Q
jets: {algorithm: kt, radius: 1, keep: pt > 10}
cuts: [Q2 > 150]
histograms:
  total: {}
  jet_pt: {each: j, of: pt(j), edges: [10, 15, 25, 60]}
variations: {scales: 3}
