# The experiment that the paper leaves open: OFDM spends the instructions that DM-OFDM needs on a better channel estimate.
# This study is ours, not the paper's. Its report and the paper's show saved results. To make them again:
#   spectrocomp verdict reports/spare-instructions-estimate.yaml --out reports/spare-instructions-estimate.json
title: Spare instructions for a better channel estimate
numerology: 802.11a
packetBytes: 100
processors:
  - { name: Table IV, txPower: 1120 inst/us, rxPower: 1184 inst/us } # just runs the paper's DM-OFDM in real time
pilots: { symbols: [0], period: 14 } # a packet starts with a pilot symbol, as in Wi-Fi
waveforms:
  - { name: "OFDM, LS", type: ofdm, estimator: ls, modes: all }
  - { name: "OFDM, LMMSE", type: ofdm, estimator: lmmse, modes: all }
  - { type: dm-ofdm, modes: all } # with either estimator
simulation:
  channel: { profile: TDL-A, delaySpread: 50 ns } # indoors, and constant through a packet
  snr: { from: 5, to: 30, step: 5 }
report:
  abstract: >-
    The two OFDM links differ only in their channel estimator: least squares (LS), or linear minimum mean square error (LMMSE).
    One of them therefore lacks the estimator of every winner, which gives each lead the caveat “modes” by design.
  sections: [verdict, verdict-hardware]
results: [spare-instructions-estimate.json]
