// Writes the samples of the present formats: node --import tsx tests/storage/samples/remake.ts
// Once a release has shipped, its samples stay for ever. Raise NAME's number with any format's version.
import { kinds } from '@mwdk/core/src/registry/concepts.ts';
import { EVERY } from '@mwdk/core/src/simulator/engine/records.ts';
import { createMirror } from 'mwdk';
import { openFileStore } from 'mwdk/memory';
import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit } from 'mwdk/testing';
import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { migrations } from '../../../packages/adapters-postgres/src/migrations.ts';
import { call } from '../../journey.fixtures.ts';
import { pglitePool } from '../pglite.fixtures.ts';
import { fill } from './fill.ts';

const NAME = 'format-2';
const pathOf = (ending) => fileURLToPath(new URL(`${NAME}.${ending}`, import.meta.url));

/** Fills the stores, and gives what the API then says: all that a later release must say too. */
async function make(store, mirrorStore) {
  const made = await fill(store, mirrorStore);
  const kit = createTestKit({ store });
  const [counts, etags] = [{}, []];
  for (const { name, path, table } of kinds) {
    const resources = await store.read((reader) => reader.find(name, EVERY));
    if (resources.length === 0) console.warn(`The sample has no ${name}. Add one in fill.ts.`);
    counts[table.name] = resources.length;
    for (const { id, owner } of resources) {
      const url = `${path}/${encodeURIComponent(id)}`;
      const { status, etag } = await call(kit, 'GET', url, undefined, { TMF_REQUEST_SENDER: owner });
      if (status === 200) etags.push([owner, url, etag]);
    }
  }
  const events = (await kit.simulator.notifications()).map(({ body }) => body.eventId);
  const mirrored = (await createMirror({ store: mirrorStore, operator: '4' }).events()).length;
  const now = await kit.simulator.now();
  await Promise.all([store.close(), mirrorStore.close()]);
  return { ...made, now, counts, etags, events, mirrored };
}

/** As pg_dump would write it, which PGlite lacks. */
async function dump(pool, schema) {
  const rows = async (text) => (await pool.query(text)).rows;
  const lines = [`CREATE SCHEMA ${schema};`, ...migrations.map((migration) => migration(schema))];
  for (const table of ['mwdk_version', 'mwdk_record', 'mwdk_entry']) {
    const columns = await rows(
      `SELECT attname FROM pg_attribute WHERE attrelid = '${schema}.${table}'::regclass AND attnum > 0 ORDER BY attnum`,
    );
    const literals = columns.map(({ attname }) => `quote_nullable(${attname})`).join(', ');
    const tuples = await rows(`SELECT '(' || concat_ws(', ', ${literals}) || ')' AS tuple FROM ${schema}.${table}`);
    lines.push(`INSERT INTO ${schema}.${table} VALUES\n${tuples.map(({ tuple }) => tuple).join(',\n')};`);
  }
  for (const { name, last } of await rows(
    `SELECT sequencename AS name, last_value AS last FROM pg_sequences WHERE schemaname = '${schema}' ORDER BY 1`,
  ))
    lines.push(`CREATE SEQUENCE IF NOT EXISTS ${schema}.${name}; SELECT setval('${schema}.${name}', ${last});`);
  return `${lines.join('\n')}\n`;
}

const files = ['simulator.state', 'mirror.state'].map(pathOf);
files.forEach((path) => rmSync(path, { force: true }));
const expected = await make(...(await Promise.all(files.map(openFileStore))));

const pool = await pglitePool();
const schemas = ['mwdk_simulator', 'mwdk_mirror'];
const stores = await Promise.all(schemas.map((schema) => openPostgresStore({ pool, schema })));
assert.deepEqual(await make(...stores), expected);
writeFileSync(pathOf('sql'), (await Promise.all(schemas.map((schema) => dump(pool, schema)))).join('\n'));
await pool.end();

const style = { ...(await resolveConfig(pathOf('json'))), parser: 'json' };
writeFileSync(pathOf('json'), await format(JSON.stringify(expected), style));
