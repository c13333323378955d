import { decodeText, describeDamage, parseExactJson } from '@mwdk/core/wire';
import { printable, UsageError } from '../terminal.ts';
import { assumedNote, readBytes, SAVE_AS_UTF8 } from './read.ts';

export interface JsonFile {
  path: string;
  text: string;
  value: unknown;
}

// The parser that reports lines and columns is loaded only when there is an error to locate.
const places = () => import('./json-places.ts');

/** Reads strict JSON, in any encoding that `decodeText` knows. A syntax error is named with its line and column. */
export async function readJson(path: string): Promise<JsonFile> {
  const { text, damagedLine, assumedEncoding } = decodeText(await readBytes(path));
  if (damagedLine) throw new UsageError(`Cannot read ${path}. ${describeDamage(damagedLine)}`);
  if (assumedEncoding) console.error(printable(`${assumedNote(path, assumedEncoding)} ${SAVE_AS_UTF8}`));
  if (text.trim() === '') throw new UsageError(`Cannot read ${path}: it is empty.`);
  try {
    return { path, text, value: parseExactJson(text) };
  } catch (error) {
    const fault = (await places()).syntaxFault(text);
    throw new UsageError(
      fault ? `${path}:${fault.place}: not JSON: ${fault.cause}` : `${path}: not JSON: ${(error as Error).message}`,
    );
  }
}

/**
 * Checks what a file holds. `resolve` throws a TypeError with a line for each mistake, which starts
 * with its JSON pointer. Each such line gets the line and column in the file.
 */
export async function resolveFile<A>({ path, text, value }: JsonFile, resolve: (value: never) => A): Promise<A> {
  try {
    return resolve(value as never);
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    const placeOf = (await places()).locator(text);
    const placed = (_: string, pointer: string) => `  ${path}:${placeOf(pointer)}: ${pointer}: `;
    throw new UsageError(`${path}: ${error.message.replace(/^ {2}(\/.*?): /gm, placed)}`);
  }
}

export const readSettings = async <A>(path: string, resolve: (value: never) => A): Promise<A> =>
  resolveFile(await readJson(path), resolve);
