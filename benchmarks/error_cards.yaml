# Cards that are hard to sample, for tevjet_benchmark_errors: tight and asymmetric cuts, isolation,
# thresholds, far tails and resonances. Every bin can be reached.
drell-yan-mass-tail:
  process: p p > mu+ mu-
  beams: [6800, 6800]
  scale: m(mu+, mu-)
  cuts: [pt(mu+) > 30 and pt(mu-) > 25, abs(eta(mu+)) < 2.4 and abs(eta(mu-)) < 2.4]
  histograms:
    mass: {of: "m(mu+, mu-)", edges: [60, 80, 100, 150, 300, 600, 1200, 2500, 5000]}
drell-yan-forward:
  process: p p > mu+ mu-
  beams: [6500, 6500]
  scale: MZ
  cuts: ["60 < m(mu+, mu-) < 120", pt(mu+) > 20 and pt(mu-) > 20, 2 < eta(mu+) < 4.5, 2 < eta(mu-) < 4.5]
  histograms:
    total: {}
    y: {of: "y(mu+, mu-)", edges: [2, 2.25, 2.5, 3, 3.5, 4, 4.25]}
drell-yan-edge:
  process: p p > e+ e-
  beams: [6500, 6500]
  order: lo
  scale: MZ
  cuts: ["66 < m(e+, e-) < 116"]
  histograms:
    y: {of: "y(e+, e-)", edges: [0, 2, 4, 4.6, 4.9, 5.1, 5.2]}
drell-yan-line-shape:
  process: p p~ > e+ e-
  beams: [980, 980]
  scale: m(e+, e-)
  cuts: ["m(e+, e-) > 20"]
  histograms:
    mass: {of: "m(e+, e-)", edges: [20, 40, 70, 86, 89, 91, 92, 94, 98, 120, 300, 800]}
z-transverse-momentum:
  process: p p > e+ e- j
  beams: [4000, 4000]
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.5, keep: pt > 20}
  cuts: ["71 < m(e+, e-) < 111", "pt(e+, e-) > 30"]
  histograms:
    pt: {of: "pt(e+, e-)", edges: [30, 50, 100, 200, 400, 800, 1500]}
w-lepton-tail:
  process: p p > e- ve~
  beams: [3500, 3500]
  scale: MW
  cuts: [pt(e-) > 35 and abs(eta(e-)) < 2.1, pt(ve~) > 25]
  histograms:
    total: {}
    pt: {of: pt(e-), edges: [35, 45, 55, 80, 150, 400, 1000]}
w-jet-wide:
  process: p p > mu+ vm j
  beams: [6800, 6800]
  scale: {renormalization: HT / 2, factorization: MW}
  jets: {algorithm: kt, radius: 0.8, keep: pt > 50 and abs(y) < 2.5}
  cuts: [pt(mu+) > 25 and abs(eta(mu+)) < 2.5, njets >= 1]
  histograms:
    total: {}
    pt: {of: pt(j1), edges: [50, 80, 150, 300, 700]}
    eta: {of: eta(mu+), edges: [-2.5, -1, 0, 1, 2.5]}
w-two-jets-far-apart:
  process: p p > e+ ve j j
  beams: [6500, 6500]
  order: lo
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 40 and abs(y) < 4.5}
  cuts: [njets >= 2, "m(j1, j2) > 500", pt(e+) > 25]
  histograms:
    mass: {of: "m(j1, j2)", edges: [500, 750, 1000, 2000, 4000]}
    pt: {of: pt(j2), edges: [40, 70, 150, 400]}
diphoton-asymmetric:
  process: p p > a a
  beams: [4000, 4000]
  scale: m(a1, a2)
  isolation: {radius: 0.4, epsilon: 0.05, exponent: 1}
  cuts: [pt(a1) > 40 and abs(eta(a1)) < 2.37, pt(a2) > 25 and abs(eta(a2)) < 2.37, "dR(a1, a2) > 0.4"]
  histograms:
    total: {}
    mass: {of: "m(a1, a2)", edges: [0, 50, 75, 100, 200, 500, 1500]}
diphoton-tail:
  process: p p > a a
  beams: [6500, 6500]
  order: lo
  scale: m(a1, a2)
  cuts: [pt(a2) > 20, abs(eta(a1)) < 1.4 and abs(eta(a2)) < 2.5]
  histograms:
    total: {}
    mass: {of: "m(a1, a2)", edges: [40, 60, 100, 300, 1000, 3000, 6000]}
photon-jet:
  process: p p > a j
  beams: [6500, 6500]
  scale: pt(a)
  isolation: {radius: 0.4, epsilon: 0.1, exponent: 2}
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 100 and abs(y) < 2.4}
  cuts: [pt(a) > 125 and abs(eta(a)) < 2.37, njets >= 1]
  histograms:
    pt: {of: pt(a), edges: [125, 175, 250, 400, 750, 1500]}
z-photon:
  process: p p > e+ e- a
  beams: [6500, 6500]
  scale: MZ
  isolation: {radius: 0.3, epsilon: 0.5, exponent: 1}
  cuts: ["m(e+, e-) > 40", pt(a) > 20 and abs(eta(a)) < 2.4, "dR(a, e+) > 0.7 and dR(a, e-) > 0.7"]
  histograms:
    total: {}
    mass: {of: "m(e+, e-, a)", edges: [60, 85, 97, 130, 250, 600]}
dijet-mass-tail:
  process: p p > j j
  beams: [6800, 6800]
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.7, keep: pt > 200 and abs(y) < 2.5}
  cuts: [njets >= 2, pt(j1) > 300]
  histograms:
    mass: {of: "m(j1, j2)", edges: [600, 900, 1500, 2500, 4000, 6000, 9000]}
dijet-forward-backward:
  process: p p > j j
  beams: [3500, 3500]
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.5, keep: pt > 35 and abs(y) < 4.7}
  cuts: [njets >= 2, pt(j1) > 50, abs(y(j1) - y(j2)) > 3]
  histograms:
    total: {}
    gap: {of: abs(y(j1) - y(j2)), edges: [3, 4, 5, 6, 7.5]}
tevatron-narrow-jets:
  process: p p~ > j j
  beams: [980, 980]
  scale: pt(j1)
  jets: {algorithm: kt, radius: 0.2, keep: pt > 54 and abs(y) < 0.7}
  cuts: [njets >= 1]
  histograms:
    pt: {of: pt(j1), edges: [54, 72, 110, 170, 300, 450, 700]}
three-jets-hard:
  process: p p > j j j
  beams: [6500, 6500]
  order: lo
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 60 and abs(y) < 2.4}
  cuts: [njets >= 3, pt(j1) > 400]
  histograms:
    pt1: {of: pt(j1), edges: [400, 600, 1000, 2000]}
    pt3: {of: pt(j3), edges: [60, 100, 200, 500, 1000]}
top-threshold:
  process: p p > t t~
  beams: [6800, 6800]
  scale: mt
  histograms:
    total: {}
    mass: {of: "m(t, t~)", edges: [340, 352, 360, 400, 600, 1500, 4000]}
top-boosted:
  process: p p~ > t t~
  beams: [980, 980]
  scale: mt
  cuts: [pt(t) > 300]
  histograms:
    pt: {of: pt(t), edges: [300, 350, 450, 600]}
    y: {of: y(t), edges: [-1.2, -0.5, 0, 0.5, 1.2]}
top-pair-jet:
  process: p p > t t~ j
  beams: [6800, 6800]
  order: lo
  scale: mt
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 25 and abs(y) < 2.5}
  cuts: [njets >= 1]
  histograms:
    pt: {of: pt(j1), edges: [25, 50, 150, 500, 1500]}
    mass: {of: "m(t, t~)", edges: [340, 400, 700, 2000]}
higgs-rapidity:
  process: p p > h
  model: heft
  beams: [6800, 6800]
  scale: MH / 2
  histograms:
    total: {}
    y: {of: abs(y(h)), edges: [0, 1, 2, 3, 4, 4.5]}
    pt: {of: pt(h), edges: [20, 50, 150, 500, 1500]}
z-higgs-boosted:
  process: p p > e+ e- h
  beams: [6800, 6800]
  scale: m(e+, e-, h)
  cuts: ["81 < m(e+, e-) < 101", pt(e+) > 27 and pt(e-) > 7, "pt(e+, e-) > 150"]
  histograms:
    pt: {of: pt(h), edges: [100, 150, 250, 400, 800]}
four-leptons:
  process: p p > e+ e- mu+ mu-
  beams: [6500, 6500]
  order: lo
  scale: MZ
  cuts: ["m(e+, e-) > 12 and m(mu+, mu-) > 12", pt(e+) > 7 and pt(e-) > 7 and pt(mu+) > 5 and pt(mu-) > 5]
  histograms:
    mass: {of: "m(e+, e-, mu+, mu-)", edges: [50, 85, 97, 130, 175, 200, 400, 1000]}
w-pair-tail:
  process: p p > w+ w-
  beams: [6500, 6500]
  parameters: {nf: 4}
  scale: MW
  histograms:
    total: {}
    mass: {of: "m(w+, w-)", edges: [160, 170, 200, 400, 1000, 3000]}
dis-high-q2:
  process: p e+ > e+ j
  beams: [920, 27.6]
  scale: Q
  cuts: [Q2 > 200, inelasticity < 0.9]
  histograms:
    q2: {of: Q2, edges: [200, 500, 2000, 10000, 30000, 60000]}
    x: {of: xbj, edges: [0.003, 0.01, 0.1, 0.4, 0.7, 0.9]}
dis-charged-current:
  process: p e- > ve j
  beams: [920, 27.5]
  scale: Q
  jets: {algorithm: kt, radius: 1, keep: pt > 14 and -1 < eta < 2.5}
  cuts: [Q2 > 200, njets >= 1]
  histograms:
    pt: {of: pt(j1), edges: [14, 21, 41, 71, 110, 140]}
dis-dijets-low-q2:
  process: p e- > e- j j
  beams: [920, 27.5]
  exchange: [photon]
  scale: sqrt(Q2 + pt(j1)^2)
  frame: breit
  jets: {algorithm: kt, radius: 1, keep: pt > 5}
  cuts: [5.5 < Q2 < 80, 0.2 < inelasticity < 0.6, njets >= 2, pt(j1) > 7]
  histograms:
    q2: {of: Q2, edges: [5.5, 8, 16, 30, 80]}
    pt: {of: pt(j1), edges: [7, 11, 18, 30, 50]}
dis-dijets-narrow-window:
  process: p e- > e- j j
  beams: [275, 18]
  scale: Q
  frame: breit
  jets: {algorithm: antikt, radius: 1, keep: pt > 4}
  cuts: [100 < Q2 < 130, 0.4 < inelasticity < 0.5, njets >= 2, "m(j1, j2) > 18"]
  histograms:
    total: {}
    mass: {of: "m(j1, j2)", edges: [18, 24, 32, 45, 70]}
dis-three-jets:
  process: p e- > e- j j j
  beams: [920, 27.5]
  exchange: [photon]
  order: lo
  scale: Q
  frame: breit
  jets: {algorithm: kt, radius: 1, keep: pt > 5}
  cuts: [150 < Q2 < 15000, 0.2 < inelasticity < 0.7, njets >= 3]
  histograms:
    q2: {of: Q2, edges: [150, 270, 700, 5000, 15000]}
    pt: {of: pt(j3), edges: [5, 8, 14, 30]}
thrust-near-its-ends:
  process: e+ e- > j j j
  beams: [45.6, 45.6]
  scale: sqrt_s
  histograms:
    tau: {of: 1 - thrust, edges: [0.002, 0.005, 0.02, 0.1, 0.3, 0.32, 0.35, 0.38, 0.41]}
three-jet-resolution:
  process: e+ e- > j j j
  beams: [103, 103]
  scale: sqrt_s
  jets: {algorithm: durham, ycut: 0.002}
  cuts: [njets >= 3]
  histograms:
    total: {}
    energy: {of: E(j3), edges: [5, 10, 20, 40, 60, 68]}
top-pair-near-threshold:
  process: e+ e- > t t~
  beams: [180, 180]
  scale: sqrt_s
  histograms:
    total: {}
    pt: {of: pt(t), edges: [0, 10, 25, 40, 48]}
four-fermions:
  process: e+ e- > mu- vm~ u d~
  beams: [82, 82]
  order: lo
  histograms:
    total: {}
    mass: {of: "m(mu-, vm~)", edges: [10, 50, 75, 79, 82, 90, 130]}
soft-photon-beside-bosons:
  process: p p > a z w+ j
  beams: [6500, 6500]
  order: lo
  scale: HTm / 2
  isolation: {radius: 0.4}
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 30}
  cuts: [pt(a) > 15, abs(eta(a)) < 2.5, njets >= 1]
  histograms:
    total: {}
    photon: {of: pt(a), edges: [15, 25, 50, 100, 400]}
    jet: {of: pt(j1), edges: [30, 100, 300, 1000]}
forward-inclusive-jets:
  process: p p~ > j j
  beams: [980, 980]
  scale: pt(j)
  jets: {algorithm: kt, radius: 0.7, keep: pt > 54 and abs(y) < 2.1}
  histograms:
    y: {each: j, of: abs(y(j)), edges: [0, 0.1, 0.7, 1.1, 1.6, 2.1]}
    forward: {each: j, of: pt(j), if: abs(y(j)) > 1.6, edges: [54, 72, 110, 170, 260]}
dis-dijets-in-a-window:
  process: p e+ > e+ j j
  beams: [920, 27.6]
  scale: sqrt((Q2 + pt(j1)^2) / 2)
  frame: breit
  jets: {algorithm: kt, radius: 1, keep: pt > 4}
  cuts: [5.5 < Q2 < 80, 0.0003 < xbj < 0.003, njets >= 2, "m(j1, j2) > 18"]
  histograms:
    q2: {of: Q2, edges: [5.5, 6, 15, 70, 80]}
    pt: {of: (pt(j1) + pt(j2)) / 2, edges: [5, 7, 11, 18, 30]}
four-jets-at-leading-order:
  process: p p > j j j j
  beams: [6500, 6500]
  order: lo
  scale: HT / 2
  jets: {algorithm: antikt, radius: 0.4, keep: pt > 40 and abs(y) < 3}
  cuts: [njets >= 4]
  histograms:
    jet1_pt: {of: pt(j1), edges: [40, 80, 150, 300, 600, 2000]}
    jet4_pt: {of: pt(j4), edges: [40, 50, 70, 120]}
