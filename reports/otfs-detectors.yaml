# Four detectors for OTFS, beside OFDM with one tap on each subcarrier, as the frame grows.
title: Detectors for OTFS
numerology: { subcarriers: 256, subcarrierSpacing: 15 kHz, cyclicPrefix: 4.7 us }

# OTFS papers call the frame M × N. Here N is always the subcarriers, so the frame is N × L.
params:
  L: 16 # symbols in a frame, and Doppler bins
  P: 6 # channel paths
  Q: 16-QAM
  n_{\text{iter}}: 10

waveforms:
  - name: OFDM
    type: ofdm
    M: 16-QAM
    <<: &frame { symbols: L, bits: NL \log_2 Q }
    tx:
      ifft: &ffts \mathcal{O}(NL \log N)
    rx:
      fft: *ffts
      channel: *ffts # the frequency response of each symbol
      detector: \mathcal{O}(NL)

  # With every subcarrier in use, OTFS's transforms collapse to N of L points each.
  - name: Direct LMMSE
    <<: *frame
    tx: &zak
      transform: \mathcal{O}(NL \log L)
    rx:
      <<: *zak
      detector: \mathcal{O}(N^3 L^3)

  # One two-dimensional FFT gives the channel's eigenvalues. Two more take the frame there and back.
  - name: Circulant LMMSE
    <<: *frame
    tx: *zak
    rx:
      <<: *zak
      channel: \mathcal{O}(NL \log NL)
      detector: 2 \cdot \mathcal{O}(NL \log NL) + \mathcal{O}(NL)

  # Each round weighs Q points on each of the P edges of each cell.
  - name: Message passing
    <<: *frame
    tx: *zak
    rx:
      <<: *zak
      detector: \mathcal{O}(n_{\text{iter}} NLPQ)

  # Each round combines and cancels P paths for each sample, and goes to the Doppler domain and back to decide.
  - name: Rake
    <<: *frame
    tx: *zak
    rx:
      <<: *zak
      channel: \mathcal{O}(NLP) # each path's gain at each sample
      detector: \mathcal{O}\big(n_{\text{iter}} NL (P + \log L)\big)

processors:
  - { name: DSP, power: 20 GOPS }

sweep:
  subcarriers: 2.^(4:2:10)

report:
  figure: cost-sweep
  sections: [results, complexity, time, growth, steps]
  abstract: |
    Orthogonal time frequency space (OTFS) modulation spreads each symbol over a frame of N subcarriers and L = 16 OFDM
    symbols, which its papers call M × N. Its detector must undo a channel of P = 6 paths across that frame. We compare the
    costs of four detectors, with OFDM as the baseline. The orders of direct and of block-circulant linear minimum mean square
    error (LMMSE) detection are from [1]. We derived the others: message passing [2] from the edges of its graph, and the
    rake [3] from the loops of its code. We also count the transforms and tables that a detector needs of each new channel.

    This study ranks costs, and not waveforms. All rows carry the same bits and no errors are counted, so OTFS gets no credit
    for its diversity. OFDM, circulant LMMSE and the rake are so close in rate that the constants of 1 decide their order. The
    cost of message passing depends on the constellation and on the iterations. Only the gap to direct LMMSE is too large
    for any constant to close. Delays and Doppler shifts fall on the grid, and circulant LMMSE also needs ideal pulses. Off
    the grid, P is several times larger. The processor is an example.
  sources:
    - >-
      G. D. Surabhi and A. Chockalingam, “Low-complexity Linear Equalization for OTFS”, IEEE Communications Letters,
      2019. The abstract.
    - >-
      P. Raviteja, K. T. Phan, Y. Hong and E. Viterbo, “Interference Cancellation and Iterative Detection for Orthogonal
      Time Frequency Space Modulation”, IEEE Trans. Wireless Communications 17(10), 2018. The abstract.
    - >-
      T. Thaj, E. Viterbo and Y. Hong, github.com/tharaj90/OTFS-MRC-detection-MATLAB-package, MRC_delay_time_detector.m,
      the code of doi:10.1109/TVT.2020.3044276.
