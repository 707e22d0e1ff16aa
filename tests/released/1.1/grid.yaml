process: p e- > e- j
beams: [920, 27.5]
scale: 20
cuts: [300 < Q2 < 500]
histograms:
  x: {of: xbj, edges: [0.01, 0.03, 0.1]}
