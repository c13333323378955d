#!/usr/bin/env bash
# Uses the packed package in the projects of tests/packed, with the samples from their pages of the manual.
# Usage: check-stacks.sh [TARBALL]. Without one, it packs the package first.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

MWDK_TARBALL=$(realpath "${1:-$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)}")
export MWDK_TARBALL

# Copies a project, installs its locked packages and the tarball, and enters it.
install() {
  echo "== $1"
  cp -r "$root/tests/packed/$1" "$scratch"
  cd "$scratch/$1"
  npm install --no-save --ignore-scripts --no-audit --no-fund --prefer-offline --include=dev "$MWDK_TARBALL"
}
samples() { for page; do node "$root/scripts/write-samples.js" "$root/docs/guides/$page.md"; done; }

install types
npm test
samples browser
cp "$root/tests/packed/kit-in-browser.js" .
"$root/node_modules/.bin/tsx" "$root/scripts/check-browser.js"

install jest-29
samples commonjs
cp "$root/tests/packed/entries.test.js" .
npm test

# This project has Jest 30. It runs once with NestJS's usual settings, and once with none.
install nestjs
samples commonjs nestjs
cp "$root/tests/packed/entries.test.js" .
npm test

install msw
samples msw
npm test
