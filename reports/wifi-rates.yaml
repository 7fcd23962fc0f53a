# The eight rates of 802.11a as real links: its constellations, its punctured code with K = 7, and a soft Viterbi decoder that
# decodes while it receives, behind 802.11a's own interleaver.
# Its report shows saved results. After a change here, bring them up to date:
#   spectrocomp simulate reports/wifi-rates.yaml --out reports/wifi-rates.json
title: The eight rates of 802.11a
numerology: 802.11a
waveforms:
  - { name: OFDM, type: ofdm, modes: 802.11a, code: { type: convolutional, traceback: 96 } }
processors:
  - { name: DSP, txPower: 8 GIPS, rxPower: 8 GIPS }
packetBytes: 1000
simulation:
  channel: awgn
  snr: { from: -2, to: 22, step: 1 }
  minPacketErrors: 100
  maxBits: 8e6
results: [wifi-rates.json]
