# t-channel single top with five flavours. For the s-channel, write `p p > t b~` and
# `exchange_channel: s`.
process: p p > t j
beams: [6800, 6800]
exchange_channel: t
scale: mt
jets: {algorithm: antikt, radius: 0.4, keep: pt > 30}
histograms:
  total: {}
  top_pt:
    of: pt(t)
    bins: {count: 6, from: 0, to: 300}
  jet_rapidity:
    of: abs(y(j1))
    bins: {count: 5, from: 0, to: 5}
stop: {precision: 1%, seconds: 60}
