#!/usr/bin/env bash
# Runs every test file in a folder named postgres, on a real server.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/with-postgres.sh bash scripts/all-must-run.sh postgres
