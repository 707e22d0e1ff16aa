# W + 2 jets, for tevjet_benchmark_loop_stability.
process: p p > e+ ve j j
beams: [6500, 6500]
scale: MW
jets: {algorithm: antikt, radius: 0.4, keep: pt > 30 and abs(y) < 4.4}
cuts: [njets >= 2]
histograms:
  total: {}
  pt1: {of: pt(j1), edges: [30, 50, 100, 200, 400, 800]}
