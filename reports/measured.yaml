# The paper's second case study with real runtimes. To time your own machine:
#   spectrocomp measure reports/measured.yaml --out reports/measured.json
title: Index modulation with measured runtimes
numerology: 802.11a
waveforms:
  - { name: OFDM, type: ofdm, M: 2 }
  - { name: OFDM-IM, type: ofdm-im, M: 2 }
  - { name: DM-OFDM, type: dm-ofdm, M: 2 }
  - { name: "OFDM-IM, optimized", type: ofdm-im, M: 2, selector: optimized }
  - { name: "DM-OFDM, optimized", type: dm-ofdm, M: 2, selector: optimized }
  - { name: QPSK OFDM, type: ofdm, M: 4 } # not in the paper: more bits than any of them, with no selector
processors:
  - equitable
  - { name: measured, measured: measured.json }
results: [measured.json]
report:
  abstract: |
    We time the real transmitters and receivers of the paper's second case study on one computer. The paper's waveforms all
    use BPSK. We add OFDM with QPSK, which carries more bits than any of them and needs no index selector. Noise is not
    counted, so this study compares implementations and not waveforms: QPSK needs a higher SNR than BPSK, and a still larger
    constellation would lead here. The runtimes depend on our code and on the computer.
