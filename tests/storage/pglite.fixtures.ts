import { PGlite } from '@electric-sql/pglite';

// PGlite takes seconds to start, so the tests of one worker use the same database, one after another.
let starting;

async function empty(database) {
  await database.exec('ROLLBACK');
  await database.exec('DISCARD ALL');
  const { rows } = await database.query(
    "SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)'",
  );
  for (const { nspname } of rows) await database.exec(`DROP SCHEMA "${nspname}" CASCADE`);
  await database.exec('CREATE SCHEMA public');
}

/** An empty PostgreSQL database in this process, as a pool of its one connection. `end` empties it again. */
export async function pglitePool() {
  const database = await (starting ??= PGlite.create());
  const query = async (text, values) => (values ? database.query(text, values) : (await database.exec(text)).at(-1));
  let free = Promise.resolve();
  return {
    query,
    end: () => empty(database),
    async connect() {
      let release;
      const before = free;
      free = new Promise((resolve) => (release = resolve));
      await before;
      return { query, release };
    },
  };
}
