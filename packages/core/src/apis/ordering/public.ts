export {
  buildMigrationOrder,
  buildNewLineOrder,
  type MigrationOptions,
  type NewLineOptions,
} from './builders/new-line.ts';
export type { OrderChange } from './builders/patches.ts';
export {
  buildAssistOrder,
  buildDisconnectionOrder,
  buildModificationOrder,
  type DisconnectionOptions,
  type ModificationOptions,
} from './builders/working-line.ts';
export type { CancelTask, CancelTaskRequest } from './cancel-task.ts';
export type { Order, OrderRequest } from './codecs.ts';
export type { OrderPatch } from './patch.ts';
