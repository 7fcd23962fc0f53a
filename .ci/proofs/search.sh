#!/usr/bin/env bash
# The search of modes: all comes within 2% of the best of a few hundred listed modes.
set -euo pipefail

npx tsx test/simulation/search.proof.ts
