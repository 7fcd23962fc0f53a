"""Encodes the packets that ldpc.proof.ts printed, and compares every coded bit."""
import json
import sys

import numpy as np
import py3gpp
import tensorflow as tf
from sionna.phy.fec.crc import CRCEncoder
from sionna.phy.fec.ldpc import LDPC5GEncoder
from sionna.phy.nr import TBEncoder

lifted = set()


def sionna_block(sent, length, _rate, label_bits):
    with_crc = CRCEncoder("CRC24A" if len(sent) > 3824 else "CRC16")(tf.constant([sent], tf.float32))
    encoder = LDPC5GEncoder(with_crc.shape[-1], length, label_bits)
    lifted.add((encoder.n_ldpc // encoder.z, encoder.z))
    return encoder(with_crc)


def sionna_transport_block(sent, length, rate, label_bits):
    encoder = TBEncoder(len(sent), length, rate, label_bits, use_scrambler=False)
    assert encoder.tb_size == len(sent) and encoder.num_cbs > 1
    return encoder(tf.constant([sent], tf.float32))


def py3gpp_transport_block(sent, length, rate, label_bits):
    info = py3gpp.nrDLSCHInfo(len(sent), rate)
    blocks = py3gpp.nrCodeBlockSegmentLDPC(py3gpp.nrCRCEncode(np.array(sent), info["CRC"]), info["BGN"])
    modulation = {2: "QPSK", 4: "16QAM", 6: "64QAM"}[label_bits]
    return py3gpp.nrRateMatchLDPC(py3gpp.nrLDPCEncode(blocks, info["BGN"]), length, 0, modulation, 1)


JUDGES = {"block": sionna_block, "transport block": sionna_transport_block, "py3gpp": py3gpp_transport_block}

with open(sys.argv[1]) as file:
    cases = json.load(file)
failed = 0
for case in cases:
    sent, ours = ([int(bit) for bit in case[key]] for key in ("sent", "coded"))
    theirs = JUDGES[case["judge"]](sent, len(ours), case["rate"], case["labelBits"])
    if not np.array_equal(np.ravel(theirs), ours):
        failed += 1
        print(f"DIFFERENT from {case['judge']}: {len(sent)} bits in {len(ours)}, {case['labelBits']} to a label")
# A packet can have 38 of the lifting sizes on the first graph, and all 51 but the smallest on the second.
print(f"{len(lifted)} pairs of a base graph and a lifting size")
print(f"ldpc: {len(cases) - failed} passed, {failed} failed")
sys.exit(failed > 0 or len(lifted) < 38 + 50)
