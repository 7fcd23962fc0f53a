# Four linear detectors for the uplink of a base station with many antennas, as more symbols share one channel estimate.
title: Linear detectors for massive MIMO
numerology: nr-20-30

params:
  M: 128 # antennas at the base station
  K: 32 # users, each with one antenna
  Q: 16-QAM
  N_{\text{iter}}: 3 # terms of the Neumann series, or Gauss–Seidel sweeps
  S: 14 # symbols that share one channel estimate: a slot

# A cost is in complex multiply-accumulates for one OFDM symbol, on all D data subcarriers.
# Work that depends only on the channel is done once in S symbols.
waveforms:
  - name: MMSE
    bits: &bits D K \log_2 Q
    tx: &users
      ifft: K \frac{N}{2} \log_2 N
    rx:
      <<: &front
        fft: M \frac{N}{2} \log_2 N
        Gram matrix: \frac{DMK(K+1)}{2S} # Hermitian, so half of it
        matched filter: DMK
      # Column j of the Cholesky factor has K - j + 1 entries of j steps each.
      inversion: &cholesky \frac{D}{S} \sum_{j=1}^{K} j(K-j+1)
      solving: &substitution DK(K+1)
      # The bias comes from the diagonal of the inverse: invert the factor, and take its columns' norms.
      unbiasing: \frac{DK(K+1)(K+5)}{6S}

  - name: ZF
    bits: *bits
    tx: *users
    rx: { <<: *front, inversion: *cholesky, solving: *substitution }

  - name: Neumann series
    bits: *bits
    tx: *users
    rx:
      <<: *front
      # Two terms need only scaling by the diagonal. Each further one is a product of matrices, with a Hermitian result.
      inversion: \frac{D}{S} \left[ K^2 + (N_{\text{iter}} - 2) \frac{K^2 (K+1)}{2} \right]
      solving: DK^2

  - name: Gauss–Seidel
    bits: *bits
    tx: *users
    rx:
      <<: *front
      solving: D (K + N_{\text{iter}} K^2) # for each symbol, starting from the diagonal's solution

processors:
  - { name: Accelerator, txPower: 1 TMAC/s, rxPower: 1 GHz × 4096 MAC/cycle }

sweep:
  S: [1 2 3 7 14 56]

report:
  sections: [results, complexity, time, sweep, constants, steps]
  units: { time: µs }
  figure: cost-ratio
  abstract: |
    A base station with M = 128 antennas detects K = 32 users on each data subcarrier of a 20 MHz NR carrier. We compare
    two exact detectors, unbiased minimum mean square error (MMSE) [1] and zero forcing (ZF), with two approximations: a
    Neumann series of three terms, and three Gauss–Seidel sweeps [2]. Costs are our own counts of complex
    multiply-accumulates. As in a real receiver, the Gram matrix is formed and factored once in a slot of S = 14 symbols.

    The order of the costs depends on S. Gauss–Seidel needs no factorization, but it repeats its sweeps for every symbol.
    It is the cheapest only if S is below about K/12, and it is the most expensive at S = 14. The order also depends on the
    iterations: with one sweep, or with two terms, the approximation is cheaper than ZF. All four share the FFTs, the Gram
    matrix and the matched filter, so their rates differ little. Error rates are not compared, although they would decide
    the choice: ZF and both approximations get worse than MMSE as K approaches M. The processor is an example.
  sources:
    - C. Studer and O. Castañeda, massiveMIMOdetection, github.com/IIP-Group/massiveMIMOdetection, detectors/MMSE.m.
    - >-
      L. Dai, X. Gao, X. Su, S. Han, C.-L. I and Z. Wang, “Low-Complexity Soft-Output Signal Detection Based on
      Gauss-Seidel Method for Uplink Multi-User Large-Scale MIMO Systems”, arXiv:1411.2791. The abstract, for the orders
      and for the start from the diagonal.
