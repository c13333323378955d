// A task's table and report are stored separately from the task, because every lifecycle step copies the whole task and
// sends it in a notification.
import type { FilePart } from '../../../base/rulebook/context.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { CSV_TYPE } from '../wire-file.ts';

export interface StoredFile {
  name: string;
  text: string;
}

type Role = 'table' | 'report';
const FILES = 'updateTableFile';

export const storeFile = (work: Work, task: string, role: Role, file: StoredFile): Promise<void> =>
  work.transaction.put(FILES, `${task}:${role}`, file);

export async function loadFile(work: Work, task: string, role: Role): Promise<StoredFile> {
  const file = await work.transaction.get(FILES, `${task}:${role}`);
  if (!file) throw new Error(`The store has lost the ${role} of the bulk update ${task}.`);
  return file as StoredFile;
}

export const dropTable = (work: Work, task: string): Promise<void> => work.transaction.delete(FILES, `${task}:table`);

export const asAttachment = ({ name, text }: StoredFile): FilePart => ({
  name,
  bytes: new TextEncoder().encode(text),
  contentType: CSV_TYPE,
  disposition: 'attachment',
});
