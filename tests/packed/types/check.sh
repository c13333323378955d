set -euo pipefail

# node10 has no way to map the OpenAPI entry points to files in dist/.
attw "$MWDK_TARBALL" --format ascii --exclude-entrypoints openapi.json openapi.si.json openapi.tmf646.json

compile() { tsc "$@" --strict --target es2022 --skipLibCheck --declaration --emitDeclarationOnly --outDir out; }
cp program.ts program.mts
compile program.ts --module commonjs --moduleResolution node10
compile program.ts program.mts --module node16
compile program.ts --module esnext --moduleResolution bundler
node hover.js

node two-builds.js
node --no-experimental-require-module two-builds.js
