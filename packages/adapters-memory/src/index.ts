export { openFileStore, type FileStoreOptions } from './file-store.ts';
export { createManualClock, type ManualClock } from './manual-clock.ts';
export { createMemoryStore } from './memory-store.ts';
