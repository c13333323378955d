import { existsSync, readFileSync } from 'node:fs';
import { pathOf } from './processes.js';

export function manifestIn(folder) {
  const file = pathOf(`${folder}/package.json`);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** Each peer's name and exact version. */
export const peers = Object.entries(manifestIn('.').dependencies);

export const arePeersInstalled = () =>
  peers.every(([name, version]) => manifestIn(`node_modules/${name}`)?.version === version);
