#!/usr/bin/env bash
# The LDPC encoder, bit for bit, against Sionna's and py3gpp's.
set -euo pipefail
source .ci/packages.sh
need_packages python3-venv

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Sionna 1 runs on TensorFlow's build for the CPU. Sionna 2 needs PyTorch, which on Linux brings 5 GB of CUDA.
python3 -m venv "$work/python"
install=("$work/python/bin/pip" install --quiet --disable-pip-version-check --no-compile)
"${install[@]}" tensorflow-cpu==2.19.1 'numpy<2' scipy matplotlib py3gpp==0.6.0
"${install[@]}" --no-deps sionna-no-rt==1.2.1

npx tsx test/phy/fec/ldpc.proof.ts >"$work/cases.json"
TF_CPP_MIN_LOG_LEVEL=3 "$work/python/bin/python" -B test/phy/fec/ldpc.proof.py "$work/cases.json"
