#!/usr/bin/env bash
# The built package works on the newest long-term release of Node, and on the oldest 22 that it accepts.
set -euo pipefail
source .ci/packages.sh
need_packages chromium
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo '{ numerology: 802.11a, waveforms: [ofdm], simulation: { ebN0: [0], maxBits: 2e6, minErrors: 1e9 } }' >"$work/link.yaml"

for version in 26 22.12.0; do
  npm install --silent --prefix "$work/$version" "node@$version"
  spectrocomp() { "$work/$version/node_modules/.bin/node" dist/cli/main.js "$@"; }

  # Threads and WebAssembly. BPSK at an Eb/N0 of 0 dB has a BER of Q(√2) = 0.07865.
  spectrocomp simulate "$work/link.yaml" --threads 2 --format json >"$work/rates.json"
  node -e 'assert(Math.abs(JSON.parse(fs.readFileSync(process.argv[1])).rows[0].ber - 0.07865) < 0.002)' "$work/rates.json"

  # The kernel, the charts and the browser, with no warning from Node in any cell.
  spectrocomp report notebooks/03-*.ipynb --out "$work/$version/out" >/dev/null
  grep -qF 10.17 "$work/$version"/out/*.html
  test -s "$work/$version"/out/03-*.pdf
  if grep -F '(node:' "$work/$version"/out/*.html; then exit 1; fi
done
echo "Node 26 and 22.12 work."
