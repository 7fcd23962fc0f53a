# Six of 3GPP's conformance cases for the uplink. This file is the first case, and it lists the other five.
# The report shows saved results. To make those of one case again:
#   spectrocomp simulate reports/nr-conformance.yaml --out reports/nr-conformance.json
title: Six PUSCH conformance cases of 5G NR
numerology: nr-5-15
packetBytes: 169
antennas: { tx: 1, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A3-8, type: ofdm, M: QPSK, code: { type: ldpc, rate: 1368/7200 } }
simulation:
  channel: { profile: TDLB100, doppler: 400 Hz }
  snr: { from: -7, to: -1, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 676000
results: [nr-conformance.json]
report:
  requirement: { snr: -2.3 dB, throughput: 70% }
  cases:
    - nr-conformance/a4-8.yaml
    - nr-conformance/a5-8.yaml
    - nr-conformance/a3-22.yaml
    - nr-conformance/a4-22.yaml
    - nr-conformance/a3-31.yaml
  sections: [requirements]
  abstract: |
    3GPP tests the receiver of a base station with fixed reference channels on the physical uplink shared channel (PUSCH).
    In each case, the throughput must reach 70% of its peak at a stated SNR [1]. We run six cases at 5 MHz with a
    subcarrier spacing of 15 kHz. Each packet fills one slot of 12 data symbols and 2 pilot symbols, and uses NR’s LDPC
    code. Cases A3 send QPSK, cases A4 send 16-QAM, and case A5 sends 64-QAM. The two cases that end in 22 send two layers,
    and A3-31 sends DFT-s-OFDM.

    The requirements allow for real hardware, and these links have no impairments of that kind. A margin of a few dB is
    therefore expected, and is not a claim that this receiver is better than a real one. The required SNRs are second-hand:
    we took them from the tests of srsRAN [2], and not from the standard itself.
  sources:
    - 3GPP TS 38.104, NR; Base Station (BS) radio transmission and reception, Tables 8.2.1.2-1 and 8.2.2.2-1.
    - Software Radio Systems, srsRAN-matlab, unitTests/@CheckPUSCHConformance, github.com/srsran/srsRAN_matlab.
