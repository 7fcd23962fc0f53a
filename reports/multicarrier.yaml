# Three filtered waveforms against OFDM, as the transform grows.
title: FBMC, GFDM and UFMC against OFDM
numerology: lte-10

params:
  Q: 16-QAM
  S: 14 # symbols in a burst: one subframe of LTE
  c: 5 # an FFT takes c N log2(N) real operations: 5 for radix 2, and about 4 for split radix

# A cost is in real additions and multiplications, for one burst. A complex product takes 6, a complex tap of a filter 8,
# and a real tap 4.
waveforms:
  - name: OFDM
    type: ofdm
    M: 16-QAM
    <<: &burst { symbols: S, bits: SD \log_2 Q }
    tx:
      ifft: &fft cSN \log_2 N
    rx: { fft: *fft, equalizer: 6SD, detector: 0 } # demapping is the same for all, and is left out

  # The whole burst is one symbol with one prefix, so its subcarriers are S times as close.
  - name: Long OFDM
    <<: *burst
    prefixes: 1
    tx:
      ifft: &long cSN \log_2(SN)
    rx: { fft: *long, equalizer: 6SD }

  # Offset QAM sends two real half-symbols, so each end runs its transform and its filter twice.
  - name: FBMC
    <<: *burst
    cyclicPrefix: none
    symbols: S + K - 1 # the filter's tails add K - 1/2 symbols, rounded down in its favour
    params:
      K: 4 # overlapping factor: the prototype filter has KN real taps
      L_{\text{eq}}: 3 # equalizer taps on each subcarrier
    tx: { ifft: &twice 2cSN \log_2 N, filter: 8SKN }
    rx:
      filter: 8SKN
      fft: *twice
      equalizer: 16 L_{\text{eq}} SD

  # The burst is a block of S subsymbols with one prefix. Each of its SN samples is filtered across the subsymbols.
  - name: GFDM
    <<: *burst
    prefixes: 1
    tx: { ifft: *fft, filter: 4 S^2 N }
    rx:
      equalizer: 2cSN \log_2(SN) + 6SN # to the frequency domain and back, over the whole block
      filter: 4 S^2 N
      fft: *fft

  # Each subband has its own transform and filter, whose tail takes the place of the prefix.
  - name: UFMC
    <<: *burst
    params:
      U: \lceil D / 12 \rceil # subbands, of one resource block each
      L: \lfloor N_{\text{cp}} \rfloor + 1 # filter taps
    tx:
      ifft: cSUN \log_2 N
      filter: 8SULN
    rx: &padded { fft: 2cSN \log_2(2N), equalizer: 6SD } # one transform of 2N points

  - name: Fast UFMC
    <<: *burst
    tx: { ifft: *twice } # twice OFDM's: the best case that Wild and Schaich report
    rx: *padded

processors:
  - { name: DSP, clock: 1 GHz, opsPerCycle: 64 } # eight complex taps in a cycle

sweep:
  subcarriers: 2.^(8:12)

report:
  figure: cost-sweep
  sections: [results, complexity, time, break-even, winners, constants, steps]
  units: { rate: Mb/s, time: µs }
  abstract: |
    Filtering lowers a waveform's emissions outside its band. Filter bank multicarrier (FBMC) [1] also saves the cyclic
    prefix, and generalized frequency division multiplexing (GFDM) [2] saves most of it. We count the real operations and
    the time for a burst of 14 symbols on LTE's 15 kHz grid, with the tails of FBMC's filter. Universal filtered multicarrier
    (UFMC) appears twice: with a filter for each subband, and with the lowest cost reported for its transmitter [3]. The
    formulas are our own counts of the usual structures; cheaper ones are reported for GFDM [4].

    The order depends on what is not compared here. Long OFDM saves the same prefixes as GFDM with fewer operations, whatever
    the FFT's constant, but both need a channel that stays constant for the whole burst. Its lead over OFDM is lost on a processor
    that is about 7 times slower. FBMC saves more time than its tails cost only in bursts of more than 42 symbols. All
    waveforms use the same subcarriers: a filtered one that also used LTE's guard band could carry up to 11% more. Emissions and
    error rates are not counted, and the processor is an example.
  sources:
    - >-
      B. Farhang-Boroujeny, “Filter Bank Multicarrier Modulation: A Waveform Candidate for 5G and Beyond”, Advances in
      Electrical Engineering, 2014, doi:10.1155/2014/482805. A review, of which we used the abstract.
    - >-
      A. Farhang, N. Marchetti and L. E. Doyle, “Low Complexity Modem Design for GFDM”, IEEE Trans. Signal Processing,
      doi:10.1109/TSP.2015.2502546. The abstract, for one prefix in a block.
    - >-
      T. Wild and F. Schaich, “A Reduced Complexity Transmitter for UF-OFDM”, VTC Spring, 2015. The first page, for a
      receiver of 2N points and a transmitter almost as low as twice OFDM's.
    - S. Tiwari and S. S. Das, “Design of Low Complexity GFDM Transceiver”, arXiv:1811.04663. The abstract.
