#!/usr/bin/env bash
# Runs every test file in a folder named browser, in $MWDK_CHROMIUM, or in Debian's Chromium, which it installs if need be.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -z "${MWDK_CHROMIUM:-}" ] && ! command -v chromium >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core
fi
MWDK_CHROMIUM=${MWDK_CHROMIUM:-$(command -v chromium)} bash scripts/all-must-run.sh browser
