# Does any candidate for 6G deliver more than OFDM, and on what hardware?
# The report shows saved results. To make those of this study again, or likewise those of a variant:
#   spectrocomp verdict reports/6g-candidates.yaml --out reports/6g-candidates.json
title: Waveform candidates for 6G, at walking pace and at 500 km/h
numerology: nr-5-15 # the narrow spacing is where Doppler hurts most
packetBytes: 1500
antennas: { rx: 2 }
pilots: all
costs: counted
target: { bler: 10%, leastSnr: false }
processors: [16 × Core i7-2600, 4 × Cortex-A15]
simulation:
  channel: { profile: TDL-C, delaySpread: 300 ns, carrier: 4 GHz, speed: [3 km/h, 500 km/h] }
  snr: [10, 20, 30]
  precision: 3%
waveforms:
  - { type: ofdm, modes: all }
  - { type: dft-s-ofdm, modes: all }
  - { type: afdm, modes: all }
  - { type: otfs, modes: all }
results: [6g-candidates.json]
report:
  figure: verdict-2
  cases: [6g-candidates/perfect-csi.yaml, 6g-candidates/30-khz.yaml, 6g-candidates/10-mhz.yaml]
  sections: [verdict, variants, verdict-hardware]
  abstract: |
    OTFS and AFDM are meant to survive high Doppler shifts, and DFT-s-OFDM to lower the peak power. Does any of them deliver
    more than OFDM, at 3 or at 500 km/h, and on what hardware? All four send at 5 MHz to two receive antennas, and the
    receiver estimates the channel. Each waveform chooses its constellation, code, pilots, estimator and equalizer, and may
    lose one packet in ten at most. The processor must carry out every operation that the real link counts. Three variants
    show what perfect channel state information (CSI), a wider subcarrier spacing and a wider band would change.

    All four may send one to four of NR’s pilot symbols in a slot, and these carry no data here. Denser patterns were not
    offered. Only OTFS and AFDM may embed a pilot in every symbol instead. A lead may therefore belong to the pilots and not
    to the waveform, and the variant with perfect CSI tells the two apart. So does OTFS with L = 1, which is DFT-s-OFDM with
    an embedded pilot. It is not among the searched modes, but in a separate run at 500 km/h and 30 dB it tied with L = 2.
    The iterative rake equalizer serves all but OFDM,
    and no estimator learns from the decoded data. The rates are those of single packets, with their computing time and with
    no retransmission. All send the same mean power, so low peaks earn nothing here. The study 6g-uplink counts them.
