/** Stored state cannot be used. The message gives the cause and the remedy, and the state is as it was. */
export class StorageError extends Error {
  override readonly name = 'StorageError';
}
