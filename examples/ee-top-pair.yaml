# Top pairs at a lepton collider, with the forward-backward asymmetry's two halves.
process: e+ e- > t t~
beams: [250, 250]
scale: sqrt_s
histograms:
  total: {}
  hemisphere:
    title: Rapidity of the top; the positron moves along +z
    of: y(t)
    edges: [-2, 0, 2]
  top_energy:
    of: E(t)
    edges: [175, 200, 220, 240, 260]
stop: {precision: 0.1%, seconds: 30}
