#!/usr/bin/env bash
# Six of 3GPP's PUSCH conformance cases: no worse than their requirements, and no better than perfect CSI allows.
set -euo pipefail

npx tsx test/phy/conformance.proof.ts
