// Stores for the tests. Each is closed, and its files or schema removed, when its test ends.
import { openFileStore } from 'mwdk/memory';
import { openPostgresStore } from 'mwdk/postgres';
import { randomBytes } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { scratchFile } from '../scratch.fixtures.ts';

/** A PostgreSQL server on which the tests may create databases. scripts/with-postgres.sh gives one. */
export const server = process.env.MWDK_TEST_DATABASE;

export const uniqueName = () => `test_${randomBytes(6).toString('hex')}`;

async function closedAfter(opening) {
  const store = await opening;
  onTestFinished(() => store.close());
  return store;
}

export const fileStore = (path = scratchFile()) => closedAfter(openFileStore(path));

/** Returns the path of a copy of a file in samples/, because a store writes to the file that it opens. */
export function copyOfSample(name) {
  const copy = scratchFile();
  copyFileSync(new URL(`samples/${name}`, import.meta.url), copy);
  return copy;
}

export async function sql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** The URL of an empty database. */
export async function scratchDatabase(options = '') {
  const url = new URL(server);
  const name = uniqueName();
  await sql(server, `CREATE DATABASE ${name} ${options}`);
  onTestFinished(() => sql(server, `DROP DATABASE ${name} WITH (FORCE)`).then(() => undefined));
  url.pathname = name;
  return url.href;
}

export const postgresStore = (url, schema = 'mwdk_simulator') => closedAfter(openPostgresStore({ url, schema }));
