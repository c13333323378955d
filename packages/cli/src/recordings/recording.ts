// Reads several files as one recording, in the order of time.
import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { UsageError } from '../terminal.ts';
import { bytesOf, CutShort } from './bytes.ts';
import { BrokenEntry, readEntry, type Recorded } from './entry.ts';
import { entriesIn, MAX_ENTRY_MB } from './split.ts';
import { Spool, type Spooled } from './spool.ts';

export interface RecordedFile {
  file: string;
  /** Entry numbers continue from one file to the next. */
  firstEntry: number;
  lastEntry: number;
}

export interface Broken {
  entry: number;
  place: string;
  cause: string;
}

export interface NumberedEntry extends Recorded {
  entry: number;
  file: RecordedFile;
  /** An earlier file holds the same entry. */
  isRepeat: boolean;
}

/** `share` is from 0 to 1, or undefined if the total is not known. */
export type OnProgress = (stage: 'reading' | 'judging', entries: number, share: number | undefined) => void;

const MAX_NAMED = 100;

function fingerprintOf({ exchange: { method, url, status, requestBody, responseBody } }: Recorded): string {
  const hash = createHash('sha256').update(`${method} ${url} ${status}\n`);
  return hash
    .update(requestBody ?? '')
    .update(responseBody ?? '')
    .digest('base64');
}

async function totalSizeOf(paths: readonly string[]): Promise<number> {
  const sizeOf = async (path: string) => (path === '-' ? NaN : (await stat(path)).size || NaN);
  const sizes = await Promise.all(paths.map((path) => sizeOf(path).catch(() => NaN)));
  return sizes.reduce((sum, size) => sum + size, 0);
}

export class Recording {
  readonly files: RecordedFile[] = [];
  /** The first broken entries. */
  readonly broken: Broken[] = [];
  brokenCount = 0;
  /** The first entry whose encoding was a guess. */
  assumed?: { place: string; encoding: string };
  private readonly index: { entry: number; start: number; file: RecordedFile; spooled: Spooled }[] = [];
  /** The first line of each entry of a HAR file. */
  private readonly harLines = new Map<number, number>();

  constructor(
    private readonly onProgress: OnProgress,
    private readonly spool = new Spool(),
  ) {}

  /** @throws UsageError if a file cannot be read, or has no entry that can. */
  async read(paths: readonly string[]): Promise<void> {
    if (paths.filter((path) => path === '-').length > 1) throw new UsageError('Standard input can be read only once.');
    const total = await totalSizeOf(paths);
    let size = 0;
    const onRead = (bytes: number) =>
      this.onProgress('reading', this.index.length, (size += bytes) / total || undefined);
    for (const path of paths) await this.readFile(path, onRead);
    // The sort is stable, so entries with the same time keep the order of their files and lines.
    this.index.sort((a, b) => a.start - b.start);
  }

  /** Returns `file:line`. For a HAR file, which may be one long line, it adds `#` and the entry's position in it. */
  placeOf(entry: number): string {
    const { file = '', firstEntry = 1 } = this.files.findLast(({ firstEntry }) => firstEntry <= entry) ?? {};
    const [number, line] = [entry - firstEntry + 1, this.harLines.get(entry)];
    return line === undefined ? `${file}:${number}` : `${file}:${line} #${number}`;
  }

  *entries(): Iterable<NumberedEntry> {
    const seen = new Map<string, RecordedFile>();
    for (const [at, { entry, start, file, spooled }] of this.index.entries()) {
      this.onProgress('judging', at, at / this.index.length);
      const recorded = readEntry(this.spool.get(spooled));
      if (this.index[at - 1]?.start !== start) seen.clear();
      const mayRepeat = this.files.length > 1 && (seen.size > 0 || this.index[at + 1]?.start === start);
      const fingerprint = mayRepeat ? fingerprintOf(recorded) : undefined;
      if (fingerprint && !seen.has(fingerprint)) seen.set(fingerprint, file);
      yield { ...recorded, entry, file, isRepeat: fingerprint !== undefined && seen.get(fingerprint) !== file };
    }
  }

  close(): void {
    this.spool.close();
  }

  private async readFile(path: string, onRead: (bytes: number) => void): Promise<void> {
    const before = this.files.at(-1)?.lastEntry ?? 0;
    const file = { file: path === '-' ? 'stdin' : path, firstEntry: before + 1, lastEntry: before };
    const goodBefore = this.index.length;
    let first: Broken | undefined;
    const skip = (cause: string) => {
      const broken = { entry: file.lastEntry, place: this.placeOf(Math.max(file.lastEntry, file.firstEntry)), cause };
      first ??= broken;
      if (++this.brokenCount <= MAX_NAMED) this.broken.push(broken);
    };
    this.files.push(file);
    try {
      const { isHar, entries } = await entriesIn(path, await bytesOf(path, onRead));
      for await (const { number, line, bytes } of entries) {
        const entry = (file.lastEntry = before + number);
        if (isHar) this.harLines.set(entry, line);
        try {
          if (!bytes) throw new BrokenEntry(`it is larger than ${MAX_ENTRY_MB} MB`);
          const { start, assumedEncoding: encoding } = readEntry(bytes);
          if (encoding) this.assumed ??= { place: this.placeOf(entry), encoding };
          this.index.push({ entry, file, start, spooled: this.spool.put(bytes) });
        } catch (error) {
          if (!(error instanceof BrokenEntry)) throw error;
          skip(error.message);
        }
      }
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
      skip(error.message);
    }
    if (this.index.length > goodBefore) return;
    const cause = first ? `no entry can be read. ${first.place}: ${first.cause}` : 'it has no entries';
    throw new UsageError(`Cannot read ${file.file}: ${cause}. Expected HAR 1.2, or its entries one to a line.`);
  }
}
