export type { PostgresPool } from './pool.ts';
export { openPostgresStore, type PostgresStoreOptions } from './postgres-store.ts';
