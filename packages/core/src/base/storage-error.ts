/** Stored state cannot be used. The message gives the cause and the remedy, and the state is as it was. */
export class StorageError extends Error {
  override readonly name = 'StorageError';
}

/** The store failed while it was committing, so the transaction may or may not be stored. Read before you repeat it. */
export class UnknownCommitError extends Error {
  override readonly name = 'UnknownCommitError';
}
