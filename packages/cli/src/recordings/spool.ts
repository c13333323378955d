// Keeps entries until all files are read and sorted. A small recording stays in memory, and the rest goes to a temporary file.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../terminal.ts';

/** The bytes themselves, or their place in the temporary file. */
export type Spooled = Buffer | { offset: number; length: number };

/** The file holds customers' data, so its name is removed at once. It then vanishes however the process ends. */
function openUnnamed(): number {
  const path = join(tmpdir(), `mwdk-audit-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}

export class Spool {
  private file: number | undefined;
  private size = 0;

  constructor(private memoryLeft = 16 * 1024 * 1024) {}

  put(bytes: Buffer): Spooled {
    if ((this.memoryLeft -= bytes.length) >= 0) return bytes;
    try {
      writeFileSync((this.file ??= openUnnamed()), bytes);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(
        `A large recording is sorted in ${tmpdir()}, which cannot be written (${code}). Set TMPDIR.`,
      );
    }
    this.size += bytes.length;
    return { offset: this.size - bytes.length, length: bytes.length };
  }

  get(spooled: Spooled): Buffer {
    if (Buffer.isBuffer(spooled)) return spooled;
    const bytes = Buffer.allocUnsafe(spooled.length);
    return bytes.subarray(0, readSync(this.file ?? -1, bytes, 0, bytes.length, spooled.offset));
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }
}
