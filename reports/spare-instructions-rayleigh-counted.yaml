# The experiment that the paper leaves open: OFDM spends the instructions that DM-OFDM needs on a code.
# This study is ours, not the paper's. Its report and the paper's show saved results. To make them again:
#   spectrocomp verdict reports/spare-instructions-rayleigh-counted.yaml --out reports/spare-instructions-rayleigh-counted.json
title: Spare instructions for a code, in Rayleigh fading, with counted costs
numerology: 802.11a
packetBytes: 100
costs: counted
processors:
  - { name: Table IV (counted), txPower: 725 MOPS, rxPower: 2098 MOPS } # just runs the paper's DM-OFDM in real time, when counted
waveforms:
  - { type: ofdm, modes: all }
  - { type: dm-ofdm, modes: all }
simulation:
  channel: rayleigh
  snr: { from: 0, to: 35, step: 5 }
results: [spare-instructions-rayleigh-counted.json]
