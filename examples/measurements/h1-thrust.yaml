# Thrust along the boson, in the current hemisphere of the Breit frame: H1, Eur. Phys. J. C 46 (2006)
# 343, hep-ex/0512014. Cuts and bins as in Rivet's H1_2006_I699835, less the first bin of tau, where
# fixed order diverges. Only the higher of H1's two proton energies is taken. Parton level: the data
# hold large power corrections, which fall as 1/Q.
process: [e+ p > e+ j, e+ p > e+ j j]
beams: [27.6, 920]
frame: breit
scale: Q
define:
  tau: 1 - current_thrust_z
cuts:
  - 14 < Q < 200
  - 0.1 < inelasticity < 0.7
  - current_energy > Q / 10
histograms:
  inclusive:
    process: e+ p > e+ j
    of: [Q, tau]
    edges: [&Q [14, 16, 20, 30, 50, 70, 100, 200], [-inf, inf]]
  broad:
    process: e+ p > e+ j j
    of: [Q, tau]
    edges:
      - *Q
      - - &all {count: 9, from: 0.1, to: 1}
        - *all
        - *all
        - *all
        - *all
        - {count: 8, from: 0.1, to: 0.9}
        - {count: 6, from: 0.1, to: 0.7}
  shape: {title: Thrust in DIS, formula: broad / slice_integral(inclusive)}
variations: {scales: 7}
stop: {precision: 3%, seconds: 300}
