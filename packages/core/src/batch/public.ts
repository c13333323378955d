export type { RowFault, TableType } from './tables.ts';
export type { UpdateTableTask, UpdateTableTaskRequest } from './task.ts';
