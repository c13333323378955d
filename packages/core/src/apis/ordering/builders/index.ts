export { buildMigrationOrder, buildNewLineOrder, type MigrationOptions, type NewLineOptions } from './new-line.ts';
export type { OrderChange } from './patches.ts';
export {
  buildAssistOrder,
  buildDisconnectionOrder,
  buildModificationOrder,
  type DisconnectionOptions,
  type ModificationOptions,
} from './working-line.ts';
