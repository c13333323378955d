#!/usr/bin/env bash
# Runs the PHP example against a strict `mwdk serve` from dist/, with Debian's php-cli, which it installs if need be.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v php >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends php-cli
fi
node scripts/ensure-ready.js --build

exec 3< <(exec node dist/bin.js serve --port 0 --strict --manual)
server=$!
trap 'kill "$server" 2>/dev/null || true' EXIT
read -r -t 60 -u 3 _ _ url || { echo 'mwdk serve did not start.' >&2; exit 1; }

# A reader of docs/guides/any-language.md has placed this order first, so the example must work beside it.
send() {
  node dist/bin.js example "$1" | php -r '
    $headers = ["TMF_REQUEST_SENDER: 4", "Content-Type: application/json; charset=UTF-8"];
    $request = ["method" => "POST", "header" => $headers, "content" => stream_get_contents(STDIN)];
    exit(file_get_contents($argv[1], false, stream_context_create(["http" => $request])) === false ? 1 : 0);
  ' "$url$2"
}
send qualification /productOfferingQualificationManagement/v2/productOfferingQualification
send slot-search /appointmentManagement/v2/searchTimeSlot
send booking /appointmentManagement/v2/appointment
send order /productOrderManagement/v2/productOrder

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
