#!/usr/bin/env bash
# Installs the package as a user would, from the tarball and from the git URL, and uses each outside the checkout.
set -euo pipefail
root=$(git rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
entries=$(node -p "Object.keys(require('$root/package.json').exports).filter((e) => !e.endsWith('.json')).join(' ')")

for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source"
  npx --no-install mwdk demo >demo.txt
  grep -q completed demo.txt
  for entry in $entries; do node -e "await import('mwdk${entry#.}')" --input-type=module; done
  echo "installs and runs: ${source##*/}"
done
