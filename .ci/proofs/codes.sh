#!/usr/bin/env bash
# The LDPC encoder with its redundancy versions, and the polar encoder, bit for bit, against Sionna's and py3gpp's.
set -euo pipefail
source .ci/packages.sh
need_packages python3-venv

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Only Sionna 2 has redundancy versions. It needs PyTorch, which on Linux brings 5 GB of CUDA.
python3 -m venv "$work/python"
"$work/python/bin/pip" install --quiet --disable-pip-version-check --no-compile --no-cache-dir \
  sionna-no-rt==2.2.0 py3gpp==0.6.0

npx tsx test/phy/fec/codes.proof.ts >"$work/cases.json"
"$work/python/bin/python" -B test/phy/fec/codes.proof.py "$work/cases.json"
