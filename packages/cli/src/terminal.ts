export { oneLine, printable } from '@mwdk/core/wire';

/** Where a command writes, and how it sets the exit code. */
export interface Terminal {
  out(text: string | Uint8Array): void;
  err(text: string): void;
  /** Shows what a long command is doing, until the next output. It is absent unless a person is watching. */
  status?: ((text: string) => void) | undefined;
  exitCode: number;
}

/** A mistake that the user can fix. It is printed without a stack, and the exit code is 2. */
export class UsageError extends Error {}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
