export type { RowFault, TableType } from './tables.ts';
export type { UpdateTableTask, UpdateTableTaskRequest } from './codecs.ts';
