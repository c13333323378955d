// What the core needs from outside. Adapters implement these.

/** The keys and the rank by which a store finds and orders a record. */
export interface RecordIndex {
  /** The record is found under each of these. */
  keys?: readonly string[];
  /** Orders records under a key: lowest first, and equal ranks in the order they were first put. Default 0. */
  rank?: number;
}

/** The part of the matching records that a store's `find` returns. */
export interface FindOptions {
  /** The number of records to skip. */
  offset?: number;
  /** The largest number of records to return. */
  limit?: number;
  /** Leaves out records of a higher rank. */
  maxRank?: number;
  /** Returns the records in the opposite order. */
  reverse?: boolean;
}

/**
 * The methods that read a store. Values are JSON. Each read returns a fresh copy, with keys in the order they were
 * written.
 */
export interface StoreReader {
  /** Returns the record with this id, or undefined if there is none. */
  get(collection: string, id: string): Promise<unknown>;
  /** Returns the records that have this index key. It never scans the collection. */
  find(collection: string, key: string, options?: FindOptions): Promise<unknown[]>;
  /** Returns the number of records that have this index key. */
  count(collection: string, key: string): Promise<number>;
}

/** A transaction sees its own writes. Others see none of them until it commits, and then all of them. */
export interface StoreTransaction extends StoreReader {
  /** Takes a named lock until the transaction ends. Later reads see what the previous holder committed. */
  lock(name: string): Promise<void>;
  /** Adds the record, or replaces it and its index entries. */
  put(collection: string, id: string, value: unknown, index?: RecordIndex): Promise<void>;
  /** Deletes the record and its index entries. */
  delete(collection: string, id: string): Promise<void>;
  /** Returns the next number, starting from 1. No two committed transactions get the same number; there may be gaps. */
  next(sequence: string): Promise<number>;
}

/** The storage of a simulator, a mirror or an activator: JSON records in collections, with indexes and transactions. */
export interface Store {
  /** Reads committed records. */
  read<T>(work: (reader: StoreReader) => Promise<T>): Promise<T>;
  /**
   * Commits if `work` resolves, and stores nothing if it rejects. A store may run `work` again to get out of a
   * deadlock, so it must have no other effect, and it must not call the store except through its argument.
   * @throws UnknownCommitError if the store cannot tell whether it has committed.
   */
  transact<T>(work: (transaction: StoreTransaction) => Promise<T>): Promise<T>;
  /** Removes every record and restarts every sequence. */
  clear(): Promise<void>;
  /**
   * Removes what the store still keeps of deleted and overwritten records, such as old lines of a file. It changes no
   * record, and may take as long as rewriting the store, so call it once after a batch of deletions.
   */
  purge?(): Promise<void>;
  /** Returns the ids of a collection's records, in any order. It may scan the store, so it is only for migrations. */
  listIds?(collection: string): Promise<string[]>;
  /** Closes the store, and releases its file or its connections. */
  close(): Promise<void>;
}

/** A source of the current time. The global `Date` is one. */
export interface Clock {
  /** Returns the time in milliseconds since the epoch. */
  now(): number;
}

/** The source of the ids that a simulator gives to resources, events and requests. */
export interface Ids {
  /** Returns the n-th id of a kind, which is a resource's name, `event` or `request`. Each number has its own id. */
  format(kind: string, number: number): string;
  /** Returns the number after which an empty store starts to count. It is stored until the next reset. Default 0. */
  origin?(): number;
}

/** A notification or a service order that a `Sender` posts. */
export interface OutgoingMessage {
  url: string;
  headers: Readonly<Record<string, string>>;
  body: unknown;
}

/** Real time, which passes whatever the simulated clock does. */
export interface NetworkTime extends Clock {
  /** Calls `callback` once, after that long. Returns a function that cancels the call. */
  after(milliseconds: number, callback: () => void): () => void;
  /** How long a control call waits for one post. */
  patienceMs: number;
  /** How long an instance's lease on a post lasts. After that, another instance may post again. */
  leaseMs: number;
}

/** The way in which a simulator posts JSON to an operator. `createHttpSender` returns one. */
export interface Sender {
  /** Posts a message, and returns the answer. It rejects if no answer comes. */
  post(message: OutgoingMessage): Promise<{ status: number; body?: unknown }>;
  /**
   * Real time, for the waits. Without it, a control call waits for each post to end, and leases run on the simulated
   * clock.
   */
  time?: NetworkTime;
  /** Real time, for service orders. Its `patienceMs` is how long a result is awaited after the 202. Default: `time`. */
  activationTime?: NetworkTime;
}
