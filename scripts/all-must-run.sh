#!/usr/bin/env bash
# Runs the test files in folders of one name, which `npm test` skips. Here a skip is a failure.
set -euo pipefail
cd "$(dirname "$0")/.."
report=$(mktemp)
trap 'rm -f "$report"' EXIT

npx vitest run "/$1/" --reporter=default --reporter=json --outputFile.json="$report"
node - "$report" "$1" <<'JS'
const { numPassedTests: passed, numTotalTests: all } = JSON.parse(require('node:fs').readFileSync(process.argv[2], 'utf8'));
if (all === 0 || passed !== all) {
  console.error(`Only ${passed} of ${all} ${process.argv[3]} tests ran.`);
  process.exit(1);
}
JS
