import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { UsageError } from '../terminal.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function failure(action: string, error: unknown, causes: Record<string, string>): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UsageError(`Cannot ${action}: ${causes[code] ?? message}.`);
}

export const cannotRead = (path: string, error: unknown) => failure(`read ${path}`, error, CAUSES);
export const cannotWrite = (path: string, error: unknown) =>
  failure(`write ${path}`, error, { ...CAUSES, ENOENT: 'its folder does not exist', EEXIST: 'it exists already' });

export const assumedNote = (path: string, encoding: string) =>
  `${path}: its letters do not show the encoding for certain, so ${encoding} was assumed.`;

export const SAVE_AS_UTF8 = 'If that is wrong, save it as UTF-8.';

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw cannotRead(path, error);
  }
}
