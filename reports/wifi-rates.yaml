# The eight rates of 802.11a as real links: its constellations, its punctured code with K = 7, and a soft Viterbi decoder that
# decodes while it receives, behind 802.11a's own interleaver.
# Its report shows saved results. After a change here, bring them up to date:
#   spectrocomp simulate reports/wifi-rates.yaml --out reports/wifi-rates.json
title: The eight rates of 802.11a
numerology: 802.11a
waveforms:
  - { name: OFDM, type: ofdm, modes: 802.11a, code: { type: convolutional, traceback: 96 } }
processors:
  - { name: DSP, power: 20 GOPS } # keeps up with the highest rate under either kind of cost
costs: counted
packetBytes: 1000
simulation:
  channel: awgn
  snr: { from: -2, to: 22, step: 1 }
  minPacketErrors: 100
  maxBits: 8e6
report:
  abstract: >-
    IEEE 802.11a has eight modulation and coding schemes. This report simulates each one, and finds the signal-to-noise ratio
    (SNR) and the processing power that it needs. The processor is chosen to keep up with the highest rate, so a slower one
    would deliver less, as would shorter packets. The preamble, the header and medium access are not counted.
results: [wifi-rates.json]
