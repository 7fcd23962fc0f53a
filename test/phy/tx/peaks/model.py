"""A separate model of the transmitters and of Rapp's amplifier. It prints the values that the tests beside it hold.

D = 72 data subcarriers in a channel 96 spacings wide, at 1024 samples a symbol. Needs NumPy.
"""
import numpy as np

D, WIDTH, SIZE, SYMBOLS = 72, 96, 1024, 3000
NR_EVM = {2: 0.175, 4: 0.175, 16: 0.125, 64: 0.08, 256: 0.035}
random = np.random.default_rng(1)


def symbols(order, count, rows):
    if order == 2:
        return random.choice([-1, 1], (rows, count)) * 1j ** (np.arange(count) % 2)
    levels = np.arange(1 - order**0.5, order**0.5, 2)
    return random.choice(levels, (rows, count)) + 1j * random.choice(levels, (rows, count))


def transmit(order, spread, shaping=0, extension=0, clipping=None, rows=SYMBOLS):
    """The subcarriers without clipping and with it. The first have a mean power of 1 in time."""
    ideal = symbols(order, D - extension, rows)
    if spread:
        ideal = np.fft.fft(ideal)[:, (np.arange(D) - extension // 2) % (D - extension)]
        ideal = ideal * (1 - 2 * shaping * np.cos(2 * np.pi * np.arange(D) / D))
    ideal = ideal / np.sqrt(np.mean(abs(ideal) ** 2) * D)
    if clipping is None:
        return ideal, ideal
    samples = np.fft.ifft(ideal, 256, norm="forward")
    clipped = samples / np.maximum(1, abs(samples) / 10 ** (clipping / 20))
    return ideal, np.fft.fft(clipped, norm="forward")[:, :D]


def back_off(order, spread, **more):
    """In dB, for a smoothness of 2, an ACLR of 30 dB and NR's EVM."""
    ideal, sent = transmit(order, spread, **more)
    samples = np.fft.ifft(sent, SIZE, norm="forward").astype(np.complex64)
    low, high = -20, 20
    for _ in range(12):
        x = samples * np.float32(10 ** ((low + high) / 40))
        y = np.fft.fft(x / (1 + abs(x) ** 4) ** 0.25, norm="forward")
        power = np.mean(abs(y) ** 2, 0)
        aclr = power[:D].sum() / max(np.roll(power, side * WIDTH)[:D].sum() for side in (1, -1))
        gain = np.vdot(ideal, y[:, :D]) / np.vdot(ideal, ideal)
        evm = np.linalg.norm(y[:, :D] / gain - ideal) / np.linalg.norm(ideal)
        low, high = ((low + high) / 2, high) if aclr >= 1000 and evm <= NR_EVM[order] else (low, (low + high) / 2)
    return -10 * np.log10(power.sum())


def papr(order, spread, **more):
    """In dB: the peak power that 1% of the symbols exceed."""
    power = abs(np.fft.ifft(transmit(order, spread, rows=5 * SYMBOLS, **more)[1], 512)) ** 2
    return 10 * np.log10(np.quantile(power.max(1), 0.99) / power.mean())


if __name__ == "__main__":
    for order, spread, more in [
        *[(order, spread, {}) for spread in (False, True) for order in (4, 64, 256)],
        (2, True, {}),
        (2, True, {"shaping": 0.28}),
        (4, True, {"shaping": 0.28}),
        (4, True, {"shaping": 0.28, "extension": 18}),
        (4, False, {"clipping": 3}),
    ]:
        name = f"{'DFT-s-OFDM' if spread else 'OFDM'}, M = {order}, {more}"
        print(f"{name}: back-off {back_off(order, spread, **more):.2f} dB, PAPR {papr(order, spread, **more):.2f} dB")
