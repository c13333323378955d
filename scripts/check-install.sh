#!/usr/bin/env bash
# Installs the package as a user would, from the tarball and from the git URL, and uses each outside the checkout.
# Usage: check-install.sh [TARBALL]. Without one, it packs the package first.
set -euo pipefail
root=$(git rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$(realpath "${1:-$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)}")
entries=$(node -p "Object.keys(require('$root/package.json').exports).filter((e) => !e.endsWith('.json')).join(' ')")
inspect=$(node -p "require('$root/package.json').devDependencies['@statelyai/inspect']")

for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source" "@statelyai/inspect@$inspect"
  npx --no-install mwdk demo >demo.txt
  grep -q completed demo.txt
  # The manual is installed whole, and an example runs from a copy, as examples/README.md says.
  diff <(git -C "$root" ls-files docs examples 'README*' | sort) <(cd node_modules/mwdk && find docs examples README* -type f | sort)
  cp -r node_modules/mwdk/examples .
  "$root/node_modules/.bin/tsx" examples/inspect.ts >inspected.txt
  grep -q completed inspected.txt
  for entry in $entries; do node -e "await import('mwdk${entry#.}')" --input-type=module; done
  node --input-type=module - <<'JS'
import { createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';
const { simulator } = createTestKit();
const app = createServerApp(simulator, { page: createPage(simulator) });
for (const path of ['', 'page/script.js', 'page/style.css', 'page/resource?kind=product&id=200000000100'])
  if (!(await app.request(`/_sim/${path}`)).ok) throw new Error(`The installed package does not serve /_sim/${path}`);
JS
  # The compiler must be able to name what the client returns, in a program that imports only mwdk/http.
  cat >exported.ts <<'TS'
import { createClient } from 'mwdk/http';
export const client = createClient({ baseUrl: '' });
export const order = await client.orders.get('1');
export const { batches } = client;
TS
  "$root/node_modules/.bin/tsc" exported.ts --strict --module nodenext --skipLibCheck --declaration --emitDeclarationOnly
  grep -qF 'order: import("mwdk").Order' exported.d.ts
  echo "installs and runs: ${source##*/}"
done
