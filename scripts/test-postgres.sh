#!/usr/bin/env bash
# Runs every test file in a folder named postgres, on a real server. `npm test` skips them; here a skip is a failure.
set -euo pipefail
cd "$(dirname "$0")/.."
report=$(mktemp)
trap 'rm -f "$report"' EXIT

bash scripts/with-postgres.sh npx vitest run /postgres/ --reporter=default --reporter=json --outputFile.json="$report"
node - "$report" <<'JS'
const { numPassedTests: passed, numTotalTests: all } = JSON.parse(require('node:fs').readFileSync(process.argv[2], 'utf8'));
if (all === 0 || passed !== all) {
  console.error(`Only ${passed} of ${all} tests ran on PostgreSQL.`);
  process.exit(1);
}
JS
