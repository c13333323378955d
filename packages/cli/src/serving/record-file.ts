import { createRecorder, type Recorder } from '@mwdk/adapters-http';
import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { cannotWrite } from '../files/read.ts';
import { UsageError } from '../terminal.ts';

export interface RecordFile {
  /** Creates the recorder that appends to the file. `warn` is called with each new cause of a lost entry. */
  recorderFor(simulator: { now(): Promise<string> }, warn: (text: string) => void): Recorder;
  close(): void;
}

const ENTRY_START = '{"startedDateTime"';

function textAt(file: number, position: number, length: number): string {
  const bytes = Buffer.alloc(length);
  return bytes.toString('latin1', 0, readSync(file, bytes, 0, length, position));
}

/** Opens the file of `--record`, to append to it. Only its owner may read a new one, since it holds customers' data. */
export function openRecordFile(path: string): RecordFile {
  if (/\.gz$/i.test(path)) throw new UsageError('--record writes plain lines. Compress the file afterwards.');
  let file: number;
  try {
    file = openSync(path, 'a+', 0o600);
  } catch (error) {
    throw cannotWrite(path, error);
  }
  const { size } = fstatSync(file);
  if (size > 0 && !ENTRY_START.startsWith(textAt(file, 0, ENTRY_START.length))) {
    closeSync(file);
    throw new UsageError(`${path} exists, and is not a recording of mwdk. Name another file for --record.`);
  }
  // A killed server or a full disk may leave half a line, which must not spoil the next entry.
  let isLineOpen = size > 0 && textAt(file, size - 1, 1) !== '\n';
  let lastFailure: string | undefined;
  return {
    recorderFor: (simulator, warn) =>
      createRecorder({
        simulator,
        // The write is synchronous, so that a script can audit the file while the server still runs.
        write(line) {
          const text = isLineOpen ? `\n${line}` : line;
          isLineOpen = true;
          writeFileSync(file, text);
          isLineOpen = false;
        },
        onError(error) {
          const cause = (error as NodeJS.ErrnoException).code ?? (error as Error).name;
          if (cause !== lastFailure) warn(`entries are missing from ${path}: recording failed with ${cause}`);
          lastFailure = cause;
        },
      }),
    close: () => closeSync(file),
  };
}
