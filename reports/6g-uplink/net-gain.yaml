# The net gain that ../6g-uplink.yaml shows: each way to lower the peaks, at two information rates. To make it again:
#   spectrocomp simulate reports/6g-uplink/net-gain.yaml --out reports/6g-uplink/net-gain.json
title: Net gain of each way to lower the peaks
numerology: nr-5-15
packetBytes: 222 # with its CRC, one slot at the lower rate
antennas: { rx: 2 }
pilots: dmrs-2
costs: counted
processors: [ideal]
simulation:
  channel: { profile: TDL-C, delaySpread: 300 ns, carrier: 4 GHz, speed: [3 km/h, 120 km/h] }
  amplifier: { model: rapp, smoothness: 2, aclr: 30 dB, evm: nr }
  snr: { from: -3, to: 15, step: 2 }
  minPacketErrors: 300
  maxBits: 5e6
waveforms: # each mode carries 0.5 or 1.5 information bits on a subcarrier
  - type: ofdm
    modes:
      - { M: QPSK, code: LDPC 1/4, clipping: [none, 3 dB] }
      - { M: QPSK, code: LDPC 3/4 }
  - type: dft-s-ofdm
    modes:
      - { M: QPSK, code: LDPC 1/4, shaping: [0, 0.28] }
      - { M: QPSK, code: LDPC 1/3, shaping: 0.28, extension: 25% }
      - { M: pi/2-BPSK, code: LDPC 1/2, shaping: [0, 0.28] }
      - { M: QPSK, code: LDPC 3/4, shaping: [0, 0.28] }
results: [net-gain.json]
