# The angle phi* of lepton pairs at the Z peak, at 8 TeV: ATLAS, arXiv:1512.02192.
# Cuts and bins as in Rivet's ATLAS_2015_I1408516, less the bins below 0.102, which need resummation.
# The leptons do not radiate photons. The normalisation is the whole fiducial rate, at NLO.
process: [p p > e+ e-, p p > e+ e- j]
beams: [4000, 4000]
scale: mt(pair)
define:
  pair: e+ + e-
  phi_star: tan((pi - dphi(e+, e-)) / 2) / cosh((eta(e-) - eta(e+)) / 2)
cuts:
  - pt(l2) > 20
  - abs(eta(l1)) < 2.4 and abs(eta(l2)) < 2.4
  - 66 < m(pair) < 116
histograms:
  fiducial: {process: p p > e+ e-}
  recoiling:
    process: p p > e+ e- j
    of: phi_star
    edges: [0.102, 0.114, 0.128, 0.145, 0.165, 0.189, 0.219, 0.258, 0.312, 0.391, 0.524, 0.695, 0.918,
            1.153, 1.496, 1.947, 2.522, 3.277, 5, 10]
  shape: {title: φ* at the Z peak, formula: recoiling / fiducial}
variations: {scales: 7}
stop: {precision: 3%, seconds: 600}
