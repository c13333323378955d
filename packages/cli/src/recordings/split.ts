// Cuts a recording into its entries without parsing it whole, so that its size does not matter and one entry may be broken.
import { UsageError } from '../terminal.ts';
import { CutShort, peek, type Chunks } from './bytes.ts';

export interface RawEntry {
  /** Its number in the file: its line in the line format, and its position from 1 in a HAR file. */
  number: number;
  /** The line on which it starts. */
  line: number;
  /** Undefined if it is too large. */
  bytes: Buffer | undefined;
}

export const MAX_ENTRY_MB = 100;

const [LF, QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = Buffer.from('\n"\\{}[]');

/** Gathers an entry that spans several chunks. */
class Pieces {
  private pieces: Buffer[] = [];
  private size = 0;

  add(piece: Buffer): void {
    this.size += piece.length;
    if (this.size <= MAX_ENTRY_MB * 1e6) this.pieces.push(piece);
  }

  take(): Buffer | undefined {
    const bytes = this.size <= MAX_ENTRY_MB * 1e6 ? Buffer.concat(this.pieces) : undefined;
    [this.pieces, this.size] = [[], 0];
    return bytes;
  }
}

const isBlank = (bytes: Buffer | undefined) => bytes && bytes.length < 1000 && bytes.toString().trim() === '';

async function* lines(chunks: Chunks): AsyncIterable<RawEntry> {
  const pieces = new Pieces();
  let line = 1;
  for await (const chunk of chunks) {
    let from = 0;
    for (let end; (end = chunk.indexOf('\n', from)) >= 0; from = end + 1, line++) {
      pieces.add(chunk.subarray(from, end));
      const bytes = pieces.take();
      if (!isBlank(bytes)) yield { number: line, line, bytes };
    }
    pieces.add(chunk.subarray(from));
  }
  const bytes = pieces.take();
  if (!isBlank(bytes)) yield { number: line, line, bytes };
}

/** Yields the objects of `log.entries`, or of a list that is the whole file. It follows only strings and brackets. */
async function* harEntries(chunks: Chunks): AsyncIterable<RawEntry> {
  const pieces = new Pieces();
  let [depth, line, number, firstLine] = [0, 1, 0, 0];
  let [inString, escaped] = [false, false];
  /** The last string outside the entries, which is the key of a list that opens after it. */
  let key = '';
  /** The depth inside the list of entries, while the scan is in it. */
  let listDepth: number | undefined;

  for await (const chunk of chunks) {
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] ?? 0;
      if (byte === LF) {
        // No JSON string spans lines, so a lost quote spoils only its own line.
        line++;
        inString = escaped = false;
      } else if (escaped) escaped = false;
      else if (inString) {
        if (byte === BACKSLASH) escaped = true;
        else if (byte === QUOTE) inString = false;
        else if (listDepth === undefined && key.length < 10) key += String.fromCharCode(byte);
      } else if (byte === QUOTE) [inString, key] = [true, ''];
      else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
        if (depth === listDepth) [from, firstLine] = [at, line];
        else if (byte === OPEN_LIST && (depth === 0 || (depth === 2 && key === 'entries'))) listDepth ??= depth + 1;
        depth++;
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
        if (depth-- === listDepth) listDepth = undefined;
        if (depth !== listDepth) continue;
        pieces.add(chunk.subarray(from, at + 1));
        yield { number: ++number, line: firstLine, bytes: pieces.take() };
      }
    }
    if (listDepth !== undefined && depth > listDepth) pieces.add(chunk.subarray(from));
  }
  if (depth !== 0) throw new CutShort('the file is cut short, or its brackets do not match, after this point');
}

/** Tells the format by the start of the file, and returns its entries. */
export async function entriesIn(path: string, chunks: Chunks) {
  const { head, all } = await peek(chunks, 64 * 1024);
  const start = head.toString().trimStart();
  const firstKey = /"(log|startedDateTime|request)"\s*:/.exec(start)?.[1];
  if (firstKey === 'log' || /^\[\s*[{\]]/.test(start)) return { isHar: true, entries: harEntries(all) };
  if (/^\{\s*\n/.test(start))
    throw new UsageError(`Cannot read ${path}: it is neither a HAR file, which has "log", nor one entry to a line.`);
  return { isHar: false, entries: lines(all) };
}
