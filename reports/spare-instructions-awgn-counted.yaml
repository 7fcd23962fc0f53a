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
report:
  abstract: >-
    Dual-mode OFDM (DM-OFDM) needs a faster processor than plain OFDM. Here both get that processor, and may spend it on any
    constellation and code. DM-OFDM’s detector weighs every point of its two constellations, so a cheaper detector could
    change who leads at a high signal-to-noise ratio (SNR).
  sections: [verdict, verdict-hardware]
results: [spare-instructions-awgn-counted.json]
