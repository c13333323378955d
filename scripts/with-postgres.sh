#!/usr/bin/env bash
# Runs a command with MWDK_TEST_DATABASE set to a scratch cluster of Debian's PostgreSQL, which is installed if it is
# absent. The cluster listens on loopback only, and is stopped and removed afterwards.
set -euo pipefail

newest() { printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1; }

if [ ! -x "$(newest)" ]; then
  as_root=(env)
  [ "$(id -u)" = 0 ] || as_root=(sudo -n env)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends postgresql
fi
bin=$(dirname "$(newest)")

# PostgreSQL refuses to run as root, and its own user may have no way into TMPDIR or the checkout.
scratch=$(mktemp -d /tmp/mwdk-postgres.XXXXXX)
as_owner=(env)
[ "$(id -u)" != 0 ] || as_owner=(setpriv --reuid postgres --regid postgres --init-groups)
owner() { (cd "$scratch" && "${as_owner[@]}" "$bin/$1" --pgdata data "${@:2}"); }

finish() {
  [ ! -f "$scratch/data/postmaster.pid" ] || owner pg_ctl --silent --mode immediate stop
  rm -rf "$scratch"
}
trap finish EXIT

password=$(node -p "crypto.randomUUID()")
echo "$password" >"$scratch/password"
[ "$(id -u)" != 0 ] || chown -R postgres: "$scratch"
owner initdb --username mwdk --pwfile password --auth scram-sha-256 --encoding UTF8 --locale C --no-sync >/dev/null

port=$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(String(s.address().port)); s.close(); })")
settings="-c listen_addresses=127.0.0.1 -c port=$port -c unix_socket_directories= -c fsync=off"
owner pg_ctl --silent --wait --log log --options "$settings" start || { cat "$scratch/log" >&2; exit 1; }

MWDK_TEST_DATABASE="postgres://mwdk:$password@127.0.0.1:$port/postgres" "$@"
