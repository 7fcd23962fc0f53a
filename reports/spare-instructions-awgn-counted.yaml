# The experiment that the paper leaves open: OFDM spends the instructions that DM-OFDM needs on a code.
# This study is ours, not the paper's. Its report and the paper's show saved results. To make them again:
#   spectrocomp verdict reports/spare-instructions-awgn-counted.yaml --out reports/spare-instructions-awgn-counted.json
title: Spare instructions for a code, in AWGN, with counted costs
numerology: 802.11a
packetBytes: 100
costs: counted
processors:
  - { name: Table IV (counted), txPower: 725 MOPS, rxPower: 2098 MOPS } # just runs the paper's DM-OFDM in real time, when counted
waveforms:
  - { type: ofdm, modes: all }
  - { type: dm-ofdm, modes: all }
simulation:
  channel: awgn
  snr: { from: 0, to: 28, step: 4 }
results: [spare-instructions-awgn-counted.json]
