export { oneLine, printable } from '@mwdk/core/wire';

/** Where a command writes, and how it says what to exit with. */
export interface Terminal {
  out(text: string | Uint8Array): void;
  err(text: string): void;
  exitCode: number;
}

/** Something that the user can mend. It is printed without a stack, and the exit code is 2. */
export class UsageError extends Error {}
