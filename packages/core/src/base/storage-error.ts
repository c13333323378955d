import { brand } from './two-builds.ts';

/** Stored state cannot be used. The message gives the cause and the remedy, and the state is as it was. */
export class StorageError extends Error {
  static {
    brand(this, 'StorageError');
  }

  override readonly name = 'StorageError';
}

/** The store failed while it was committing, so the transaction may or may not be stored. Read before you repeat it. */
export class UnknownCommitError extends Error {
  static {
    brand(this, 'UnknownCommitError');
  }

  override readonly name = 'UnknownCommitError';
}
