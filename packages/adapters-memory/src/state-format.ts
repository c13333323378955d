// The state file's bytes, as docs/reference/storage-formats.md describes them: a header, a snapshot, then a line per commit.
import { StorageError } from '@mwdk/core';
import type { Tables, Write } from './tables.ts';

const VERSION = 1;
const NEWLINE = 0x0a;
const SUM_LENGTH = 8;
const SNAPSHOT_LINE_CHARACTERS = 1 << 20;

/** A file's length and last checksum. Each checksum continues the previous one, so a lost or moved line is detected. */
export interface FileEnd {
  bytes: number;
  checksum: number;
}

type Entry = [collection: string, id: string, keys?: string[], rank?: string, order?: number, value?: unknown];

const crc32 = (data: string | Uint8Array, from = 0) => process.getBuiltinModule('node:zlib').crc32(data, from);
const prefixOf = (checksum: number) => `${checksum.toString(16).padStart(SUM_LENGTH, '0')} `;

function entryOf([collection, id, row]: Write): string {
  if (!row) return JSON.stringify([collection, id]);
  // The rank is text because JSON has no Infinity.
  return `${JSON.stringify([collection, id, row.keys, String(row.rank), row.order]).slice(0, -1)},${row.json}]`;
}

function lineOf(entries: readonly string[], after: FileEnd): { line: Buffer; end: FileEnd } {
  const json = `[${entries.join(',')}]`;
  const checksum = crc32(json, after.checksum);
  const line = Buffer.from(`${prefixOf(checksum)}${json}\n`);
  return { line, end: { bytes: after.bytes + line.length, checksum } };
}

export const commitLine = (writes: readonly Write[], after: FileEnd) => lineOf(writes.map(entryOf), after);

/** Yields the lines of a new file that holds these rows. */
export function* snapshotLines(rows: readonly Write[]): Iterable<{ line: Buffer; end: FileEnd }> {
  const header = `mwdk-state ${VERSION} ${rows.length}`;
  let last = { line: Buffer.from(`${header}\n`) as Buffer, end: { bytes: header.length + 1, checksum: crc32(header) } };
  yield last;
  let entries: string[] = [];
  let characters = 0;
  for (const row of rows) {
    const entry = entryOf(row);
    entries.push(entry);
    characters += entry.length;
    if (characters < SNAPSHOT_LINE_CHARACTERS) continue;
    yield (last = lineOf(entries, last.end));
    [entries, characters] = [[], 0];
  }
  if (entries.length > 0) yield lineOf(entries, last.end);
}

function readHeader(bytes: Buffer, path: string): { header: string; rows: number } {
  const start = bytes.toString('latin1', 0, 100);
  if (/^(ï»¿|ÿþ|þÿ)mwdk-state/.test(start.replaceAll('\0', '')))
    throw damaged(path, 1, 'it was saved again with a byte-order mark');
  const version = /^mwdk-state (\d+)/.exec(start)?.[1];
  if (version === undefined) throw new StorageError(`${path} is not a state file: it does not start with mwdk-state.`);
  if (Number(version) > VERSION) {
    throw new StorageError(`${path} has format ${version}, and this mwdk reads up to format ${VERSION}. Upgrade mwdk.`);
  }
  const [, header, rows, end] = /^(mwdk-state 1 (\d+))(\r?\n)/.exec(start) ?? [];
  if (header === undefined) throw damaged(path, 1, 'the header is broken');
  if (end !== '\n') throw damaged(path, 1, 'its line ends were changed to CRLF');
  return { header, rows: Number(rows) };
}

const damaged = (path: string, line: number, cause: string) =>
  new StorageError(`${path} is damaged at line ${line}: ${cause}. Restore a copy, or remove it to start afresh.`);

function checksumOf(line: Buffer, after: FileEnd): number | undefined {
  const checksum = crc32(line.subarray(SUM_LENGTH + 1), after.checksum);
  return line.toString('latin1', 0, SUM_LENGTH + 1) === prefixOf(checksum) ? checksum : undefined;
}

/**
 * Fills the tables, and returns the end of the last whole line. That end includes the newline even if the file lacks it.
 * @throws StorageError if the file is damaged. An incomplete last line, which a crash can leave, is ignored.
 */
export function replay(bytes: Buffer, path: string, tables: Tables): { end: FileEnd; snapshotBytes: number } {
  const { header, rows } = readHeader(bytes, path);
  let end: FileEnd = { bytes: header.length + 1, checksum: crc32(header) };
  let [number, unreadRows, snapshotBytes] = [2, rows, end.bytes];
  for (; end.bytes < bytes.length; number++) {
    const stop = bytes.indexOf(NEWLINE, end.bytes);
    const line = bytes.subarray(end.bytes, stop < 0 ? undefined : stop);
    const checksum = checksumOf(line, end);
    if (checksum === undefined) {
      // A last line that is valid except for its newline was committed, so it is damaged and not merely incomplete.
      if (stop < 0 && checksumOf(line.subarray(0, -1), end) === undefined) break;
      throw damaged(path, number, 'the checksum does not match');
    }
    const entries = JSON.parse(line.toString('utf8', SUM_LENGTH + 1)) as Entry[];
    for (const [collection, id, keys, rank, order = 0, value] of entries)
      tables.set(collection, id, keys && { id, json: JSON.stringify(value), keys, rank: Number(rank), order });
    end = { bytes: end.bytes + line.length + 1, checksum };
    if (unreadRows > 0) [unreadRows, snapshotBytes] = [unreadRows - entries.length, end.bytes];
  }
  if (unreadRows > 0)
    throw damaged(path, number, `it is cut short, and lacks ${unreadRows} of its first ${rows} records`);
  return { end, snapshotBytes };
}
