import { StorageError } from '@mwdk/core';
import type { Query } from './pool.ts';

/** Each takes the schema from one version to the next. One that has been released never changes: add another. */
export const migrations: readonly ((schema: string) => string)[] = [
  (schema) => `
CREATE TABLE ${schema}.mwdk_version (version integer PRIMARY KEY);

CREATE TABLE ${schema}.mwdk_record (
  hash bytea PRIMARY KEY,
  collection text NOT NULL,
  id text NOT NULL,
  place bigserial,
  value text NOT NULL
);

CREATE TABLE ${schema}.mwdk_entry (
  key bytea,
  rank double precision,
  place bigint,
  record bytea NOT NULL REFERENCES ${schema}.mwdk_record ON DELETE CASCADE,
  PRIMARY KEY (key, rank, place)
);
CREATE INDEX ON ${schema}.mwdk_entry (record);

CREATE UNLOGGED TABLE ${schema}.mwdk_lock (name bytea PRIMARY KEY);

-- A function, because each of its statements sees what the writer that it waited for has committed.
CREATE FUNCTION ${schema}.mwdk_put(_hash bytea, _collection text, _id text, _value text, _keys text, _rank float8)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  _place bigint;
  _hashes bytea[] := ARRAY(SELECT decode(hex, 'hex') FROM unnest(string_to_array(_keys, ',')) hex);
BEGIN
  INSERT INTO ${schema}.mwdk_record (hash, collection, id, value) VALUES (_hash, _collection, _id, _value)
    ON CONFLICT (hash) DO UPDATE SET value = _value RETURNING place INTO _place;
  DELETE FROM ${schema}.mwdk_entry WHERE record = _hash AND (rank <> _rank OR key NOT IN (SELECT unnest(_hashes)));
  INSERT INTO ${schema}.mwdk_entry SELECT unnest(_hashes), _rank, _place, _hash ON CONFLICT DO NOTHING;
END $$;
`,
];

/**
 * Returns the schema's version, or 0 if the store does not exist yet. It queries pg_tables, because the connection's
 * catalog cache may not yet show a table that another instance has just created.
 */
export async function versionOf(query: Query, name: string): Promise<number> {
  const made = await query(`SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'mwdk_version'`, [name]);
  if (made.length === 0) return 0;
  const [row] = await query(`SELECT max(version) AS version FROM "${name}".mwdk_version`);
  const version = Number(row?.version);
  if (version <= migrations.length) return version;
  throw new StorageError(
    `The schema ${name} has format ${version}, and this mwdk reads up to format ${migrations.length}. Upgrade mwdk.`,
  );
}

/** Brings the schema up to date. The transaction must hold the store's exclusive lock. */
export async function migrate(query: Query, name: string): Promise<void> {
  const [{ encoding } = {}] = await query(`SELECT current_setting('server_encoding') AS encoding`);
  if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII')
    throw new StorageError(`The database's encoding is ${String(encoding)}, which cannot hold every text. Use UTF8.`);
  // CREATE SCHEMA IF NOT EXISTS needs the right to create schemas even when this one exists.
  if ((await query('SELECT FROM pg_namespace WHERE nspname = $1', [name])).length === 0)
    await query(`CREATE SCHEMA "${name}"`);
  const version = await versionOf(query, name);
  for (const [index, migration] of migrations.entries()) {
    if (index < version) continue;
    await query(migration(`"${name}"`));
    await query(`INSERT INTO "${name}".mwdk_version VALUES ($1)`, [index + 1]);
  }
}
