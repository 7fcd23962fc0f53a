# One case of ../nr-conformance.yaml. To make its saved results again:
#   spectrocomp simulate reports/nr-conformance/a3-31.yaml --out reports/nr-conformance/a3-31.json
title: PUSCH conformance case G-FR1-A3-31
numerology: nr-5-15
packetBytes: 169
antennas: { tx: 1, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A3-31, type: dft-s-ofdm, M: QPSK, code: { type: ldpc, rate: 1368/7200 } }
simulation:
  channel: { profile: TDLB100, doppler: 400 Hz }
  snr: { from: -7, to: -1, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 676000
results: [a3-31.json]
report:
  requirement: { snr: -2.4 dB, throughput: 70% }
