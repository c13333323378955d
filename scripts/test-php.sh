#!/usr/bin/env bash
# Runs the PHP example against a strict `mwdk serve` from dist/, with Debian's php-cli, which it installs if need be.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v php >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends php-cli
fi
npm run --silent build

exec 3< <(exec node dist/bin.js serve --port 0 --strict --manual)
server=$!
trap 'kill "$server" 2>/dev/null || true' EXIT
read -r -t 60 -u 3 _ _ url || { echo 'mwdk serve did not start.' >&2; exit 1; }

printed=$(php -d display_errors=stdout -d error_reporting=-1 examples/php/order.php "$url") || { echo "$printed" >&2; exit 1; }
diff -u - <(echo "$printed") <<'END'
qualification: qualified
order: acknowledged
verify: inprogress
technicalFailure: pending 2003
resume: inprogress
complete: completed
END
echo 'The PHP example ordered a line, and resumed it after a failure.'
