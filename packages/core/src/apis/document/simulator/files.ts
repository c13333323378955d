// A document's file is stored as a separate record, so that lists, rules and notifications never load it.
import { strFromU8, strToU8 } from 'fflate/browser';
import type { Work } from '../../../simulator/engine/work.ts';

const FILES = 'documentFile';

export const storeFile = (work: Work, document: string, bytes: Uint8Array): Promise<void> =>
  work.transaction.put(FILES, document, btoa(strFromU8(bytes, true)));

export async function loadFile(work: Work, document: string): Promise<Uint8Array | undefined> {
  const base64 = await work.transaction.get(FILES, document);
  return typeof base64 === 'string' ? strToU8(atob(base64), true) : undefined;
}

export const removeFile = (work: Work, document: string): Promise<void> => work.transaction.delete(FILES, document);
