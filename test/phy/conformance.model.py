"""The reference of conformance.ts: the SNR at which each PUSCH case reaches 70% of its peak throughput with perfect CSI.

It shares no code with the links. A packet arrives once the mutual information of its coded bits, summed over its
transmissions, reaches what Sionna's LDPC decoder needs in AWGN. The delay profiles are Sionna's too.
Run it with NumPy, SciPy and sionna-no-rt 2.
"""
import json
from pathlib import Path

import numpy as np
import sionna
import torch
from scipy.optimize import brentq
from scipy.special import j0, logsumexp
from sionna.phy.channel import AWGN
from sionna.phy.fec.ldpc import LDPC5GDecoder, LDPC5GEncoder
from sionna.phy.mapping import Demapper, Mapper

# Name, bits a symbol, layers, DFT spreading, information bits with CRC, code blocks, profile, Doppler shift in Hz.
CASES = [
    ("G-FR1-A3-8", 2, 1, False, 1368, 1, "B100", 400),
    ("G-FR1-A4-8", 4, 1, False, 9248, 2, "C300", 100),
    ("G-FR1-A5-8", 6, 1, False, 12064, 2, "A30", 10),
    ("G-FR1-A3-22", 2, 2, False, 2744, 1, "B100", 400),
    ("G-FR1-A4-22", 4, 2, False, 18456, 3, "C300", 100),
    ("G-FR1-A3-31", 2, 1, True, 1368, 1, "B100", 400),
]
PACKETS, SYMBOLS_SENT = 8000, 300 * 12
# Every sixth subcarrier and every third data symbol stand for the rest. A transmission starts every 8 ms.
FREQUENCIES = 15e3 * np.arange(3, 300, 6)
TIMES = (8e-3 * np.arange(4)[:, None] + np.array([1, 5, 8, 12]) * 1e-3 / 14).ravel()
SNRS = np.arange(-30, 45, 0.25)
random = np.random.default_rng(1)
sionna.phy.config.seed = 1


def information(bits):
    """The mutual information of one coded bit of Gray-labelled QAM, at each of SNRS."""
    size = 2 ** (bits // 2)
    levels = (2 * np.arange(size) - size + 1) / np.sqrt(2 * (size**2 - 1) / 3)
    labels = np.arange(size) ^ (np.arange(size) >> 1)
    noise, weights = np.polynomial.hermite.hermgauss(40)
    gaps = (levels[:, None] - levels)[None, :, None, :] * 10 ** (SNRS / 20)[:, None, None, None]
    metrics = -((gaps + noise[:, None]) ** 2)
    same = [((labels[:, None] ^ labels) >> place & 1 == 0)[:, None, :] for place in range(bits // 2)]
    doubt = np.mean([logsumexp(metrics, -1) - logsumexp(metrics, -1, b=mask) for mask in same], 0)
    return 1 - (doubt @ weights).mean(-1) / np.sqrt(np.pi) / np.log(2)


def waterfall(bits, k, n, blocks, limit):
    """The SNR in AWGN at which half of the packets arrive, by bisection upwards from the capacity's limit."""
    encoder = LDPC5GEncoder(k, n, num_bits_per_symbol=bits)
    decoder, low, high = LDPC5GDecoder(encoder, num_iter=20), limit, limit + 3.2
    for _ in range(6):
        snr, sent = (low + high) / 2, torch.randint(0, 2, (12 * blocks, k)).float()
        noise = torch.tensor(10 ** (-snr / 10)).float()
        llrs = Demapper("app", "qam", bits)(AWGN()(Mapper("qam", bits)(encoder(sent)), noise), noise)
        lost = (decoder(llrs) != sent).reshape(12, -1).any(1).float().mean()
        low, high = (snr, high) if lost > 0.5 else (low, snr)
    return (low + high) / 2


def gains(profile, doppler, layers):
    """By packet, time, subcarrier, receive antenna and layer: Rayleigh paths with Jakes's spectrum."""
    table = json.loads(next(Path(sionna.__file__).parent.rglob(f"TDL-{profile}.json")).read_text())
    powers = 10 ** (np.array(table["powers"]) / 10)
    values, vectors = np.linalg.eigh(j0(2 * np.pi * doppler * (TIMES[:, None] - TIMES)))
    white = random.normal(size=(PACKETS, 2, layers, len(powers), len(TIMES), 2)) @ [1, 1j] / np.sqrt(2)
    paths = (white @ (vectors * np.sqrt(values.clip(0))).T).astype(np.complex64)
    turns = np.sqrt(powers / powers.sum())[:, None] * np.exp(-2e-9j * np.pi * np.outer(table["delays"], FREQUENCIES))
    return np.einsum("nrlpt,pf->ntfrl", paths, turns.astype(np.complex64), optimize=True)


for name, bits, layers, spread, k, blocks, profile, doppler in CASES:
    n, curve = SYMBOLS_SENT * bits * layers, information(bits)
    # Sionna's lowest rate is 1/5. Below it, the further bits are repeated ones and add their information.
    coded = min(n, 5 * k)
    least = waterfall(bits, k // blocks + 24 * (blocks > 1), coded // blocks, blocks, np.interp(k / coded, curve, SNRS))
    need = np.interp(least, SNRS, curve) * coded / n
    h = gains(profile, doppler, layers)
    power = (abs(h) ** 2).sum(3)
    overlap = abs((h[..., :1].conj() * h[..., -1:]).sum(3)) ** 2 * (layers - 1)

    def throughput(snr):
        energy = 10 ** (snr / 10) / layers
        sinr = energy * (power - energy * overlap / (1 + energy * power[..., ::-1]))  # after the LMMSE detector
        if spread:
            sinr = 1 / (1 / (1 + sinr)).mean(2, keepdims=True) - 1
        each = np.interp(10 * np.log10(sinr), SNRS, curve).reshape(PACKETS, 4, -1).mean(2)
        lost = (each.cumsum(1) < need).mean(0)
        return (1 - lost[3]) / (1 + lost[:3].sum())

    print(f"{name}: {brentq(lambda snr: throughput(snr) - 0.7, -10, 20, xtol=0.02):.1f} dB", flush=True)
