import { PGlite } from '@electric-sql/pglite';

/** PostgreSQL in this process, as a pool of its one connection. */
export async function pglitePool() {
  const database = await PGlite.create();
  const query = async (text, values) => (values ? database.query(text, values) : (await database.exec(text)).at(-1));
  let free = Promise.resolve();
  return {
    query,
    end: () => database.close(),
    async connect() {
      let release;
      const before = free;
      free = new Promise((resolve) => (release = resolve));
      await before;
      return { query, release };
    },
  };
}
