// `npm run bench -- [part…] [--write]`. docs/reference/performance.md describes the method.
import { execSync } from 'node:child_process';
import { loadavg } from 'node:os';
import { HEADING, rowOf } from './figures.js';
import { circumstances, writeResults } from './page.js';
import { arePeersInstalled } from './peers.js';
import { pathOf } from './processes.js';

const PARTS = [
  'validate',
  'calendar',
  'orders',
  'import',
  'start',
  'life',
  'scale',
  'mirror',
  'batch',
  'audit',
  'soak',
  'bundles',
];
const FLAGS = ['--write', '--no-build'];

function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

const args = process.argv.slice(2);
const unknown = args.find((arg) => !PARTS.includes(arg) && !FLAGS.includes(arg));
if (unknown !== undefined) refuse(`There is no part or flag "${unknown}". Use: ${[...PARTS, ...FLAGS].join(', ')}.`);
const named = PARTS.filter((part) => args.includes(part));
const writes = args.includes('--write');
if (writes && named.length > 0) refuse('--write publishes one whole run, so it takes no names of parts.');

const [load] = loadavg();
const run = (command, folder) => execSync(command, { cwd: pathOf(folder), stdio: ['ignore', 2, 2] });
// The prefix keeps npm in this folder, though it is called from a script of the root.
if (!arePeersInstalled()) run('npm ci --prefix .', '.');
if (!args.includes('--no-build')) run('npm run build', '..');

const setting = circumstances(load);
const rows = [];
console.log(`${setting}\n\n${HEADING}`);
for (const part of named.length > 0 ? named : PARTS) {
  const { measure } = await import(`./parts/${part}.js`);
  for (const figure of await measure()) {
    rows.push(rowOf(figure));
    console.log(rows.at(-1));
  }
}
if (writes) writeResults([HEADING, ...rows, '', setting].join('\n'));
