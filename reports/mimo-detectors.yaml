# Is a better MIMO detector worth its computing time? Each one chooses its own layers, constellation and LDPC code.
# The report shows saved results. To make them again:
#   spectrocomp verdict reports/mimo-detectors.yaml --out reports/mimo-detectors.json
title: MIMO detectors on two processors
numerology: # six resource blocks of NR at 15 kHz
  { subcarriers: 128, dataSubcarriers: 72, subcarrierSpacing: 15 kHz, symbolDuration: 1 ms / 14, bandwidth: 1.08 MHz }
antennas: { tx: 4, rx: 4 }
pilots: dmrs-2
estimator: lmmse
packetBytes: 1500
costs: counted
processors:
  - Core i7-2600
  - { name: accelerator, txPower: 2 TOPS, rxPower: 2 TOPS }
simulation:
  channel: { profile: TDLC300, doppler: 10 Hz } # so slow that a short packet needs no second pilot symbol
  snr: [12, 24]
  precision: 3%
waveforms:
  - { name: LMMSE, type: ofdm, mimoDetector: lmmse, code: { type: ldpc }, equalizer: one-tap, modes: all }
  - { name: ZF, type: ofdm, mimoDetector: zf, code: { type: ldpc }, equalizer: one-tap, modes: all }
  - { name: K-best, type: ofdm, mimoDetector: k-best, code: { type: ldpc }, equalizer: one-tap, modes: all }
  - { name: ML, type: ofdm, mimoDetector: ml, code: { type: ldpc }, equalizer: one-tap, modes: all }
results: [mimo-detectors.json]
report:
  abstract: |
    A better detector separates the layers of a multiple-input multiple-output (MIMO) link with fewer errors, but takes
    longer. This study compares zero forcing (ZF), the linear minimum mean square error (LMMSE) detector, the K-best tree
    search and the maximum-likelihood (ML) search. Each chooses its own number of layers, constellation and LDPC code.

    ML may try at most 4096 vectors, which rules out 16-QAM on four layers. Every detector works on each subcarrier of
    each symbol anew. A receiver that reused its filters would cost less, and the linear detectors would gain most from
    that. The result holds for this slow channel only: a faster one makes the channel estimate worse for every detector.
  sections: [verdict, verdict-hardware]
