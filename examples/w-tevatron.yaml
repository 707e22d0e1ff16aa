# W production in proton-antiproton collisions, with quark mixing.
process: p p~ > e+ ve
beams: [980, 980]
scale: MW
parameters:
  ckm: [[0.974, 0.225, 0.004], [0.225, 0.973, 0.042], [0.009, 0.041, 0.999]]
cuts:
  - pt(e+) > 25 and pt(ve) > 20
histograms:
  total: {}
  positron_eta:
    of: eta(e+)
    bins: {count: 12, from: -3, to: 3}
stop: {precision: 0.2%, seconds: 30}
