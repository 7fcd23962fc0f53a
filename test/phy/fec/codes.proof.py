"""Encodes the packets that codes.proof.ts printed, and compares every coded bit."""
import json
import sys
import warnings

import numpy as np
import py3gpp
import torch
from sionna.phy.fec.crc import CRCEncoder
from sionna.phy.fec.ldpc import LDPC5GEncoder
from sionna.phy.fec.polar import Polar5GEncoder
from sionna.phy.nr import TBEncoder

VERSIONS = [0, 2, 3, 1]
lifted = set()
warnings.filterwarnings("ignore", "Effective coderate")


def batch(bits):
    return torch.tensor([bits], dtype=torch.float32)


def sionna_block(sent, length, _rate, label_bits):
    with_crc = CRCEncoder("CRC24A" if len(sent) > 3824 else "CRC16")(batch(sent))
    encoder = LDPC5GEncoder(with_crc.shape[-1], length, label_bits)
    lifted.add((encoder.n_ldpc // encoder.z, encoder.z))
    return encoder(with_crc, rv=VERSIONS)


def sionna_transport_block(sent, length, rate, label_bits):
    encoder = TBEncoder(len(sent), length, rate, label_bits, use_scrambler=False)
    assert encoder.tb_size == len(sent) and encoder.num_cbs > 1
    return encoder(batch(sent))


def py3gpp_transport_block(sent, length, rate, label_bits):
    info = py3gpp.nrDLSCHInfo(len(sent), rate)
    blocks = py3gpp.nrCodeBlockSegmentLDPC(py3gpp.nrCRCEncode(np.array(sent), info["CRC"]), info["BGN"])
    codewords, modulation = py3gpp.nrLDPCEncode(blocks, info["BGN"]), {2: "QPSK", 4: "16QAM", 6: "64QAM"}[label_bits]
    return [py3gpp.nrRateMatchLDPC(codewords, length, version, modulation, 1) for version in VERSIONS]


def sionna_polar(sent, length, _rate, _label_bits):
    """Sionna encodes one block, so the packet is cut here: TS 38.212, Sections 6.3.1.2.1 and 6.3.1.5."""
    blocks = 2 if len(sent) >= 1013 or (len(sent) >= 360 and length >= 1088) else 1
    shares = batch([0] * (len(sent) % blocks) + sent).reshape(blocks, -1)
    return np.append(Polar5GEncoder(shares.shape[1], length // blocks)(shares), [0] * (length % blocks))


JUDGES = {
    "block": sionna_block,
    "transport block": sionna_transport_block,
    "py3gpp": py3gpp_transport_block,
    "polar": sionna_polar,
}

with open(sys.argv[1]) as file:
    cases = json.load(file)
failed = 0
for case in cases:
    sent, ours = ([int(bit) for bit in case[key]] for key in ("sent", "coded"))
    theirs = JUDGES[case["judge"]](sent, case["length"], case["rate"], case["labelBits"])
    if not np.array_equal(np.ravel(theirs), ours):
        failed += 1
        print(f"DIFFERENT from {case['judge']}: {len(sent)} bits in {case['length']}, {case['labelBits']} to a label")
# A packet can have 38 of the lifting sizes on the first graph, and all 51 but the smallest on the second.
print(f"{len(lifted)} pairs of a base graph and a lifting size")
print(f"codes: {len(cases) - failed} passed, {failed} failed")
sys.exit(failed > 0 or len(lifted) < 38 + 50)
