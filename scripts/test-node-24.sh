#!/usr/bin/env bash
# Runs the tests on Node 24, whose binary comes from an npm package. Arguments go to vitest.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

package=node-$(node -p '`${process.platform}-${process.arch}`')
npm install --silent --prefix "$scratch" --no-save --ignore-scripts --prefer-offline "$package@24.23.0"
export PATH=$scratch/node_modules/$package/bin:$PATH
node --version | grep '^v24\.'
node node_modules/vitest/vitest.mjs run "$@"
