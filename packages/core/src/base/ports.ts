// What the core needs from outside. Adapters implement these.

export interface RecordIndex {
  /** The record is found under each of these. */
  keys?: readonly string[];
  /** Orders records under a key: lowest first, and equal ranks in the order they were first put. Default 0. */
  rank?: number;
}

export interface FindOptions {
  offset?: number;
  limit?: number;
  /** Leaves out records of a higher rank. */
  maxRank?: number;
  /** Gives the last first. */
  reverse?: boolean;
}

/** Values are JSON. Each read gives a fresh copy, with keys in the order they were written. */
export interface StoreReader {
  get(collection: string, id: string): Promise<unknown>;
  /** By index, never by scanning. */
  find(collection: string, key: string, options?: FindOptions): Promise<unknown[]>;
  count(collection: string, key: string): Promise<number>;
}

/** Sees its own writes. Others see all of them once it commits, or none. */
export interface StoreTransaction extends StoreReader {
  /** Waits until no other transaction holds the name, and holds it to the end. Later reads see what that one committed. */
  lock(name: string): Promise<void>;
  /** Adds the record, or replaces it and its index entries. */
  put(collection: string, id: string, value: unknown, index?: RecordIndex): Promise<void>;
  delete(collection: string, id: string): Promise<void>;
  /** Counts from 1. No two committed transactions get the same number; there may be gaps. */
  next(sequence: string): Promise<number>;
}

export interface Store {
  /** Reads committed records. */
  read<T>(work: (reader: StoreReader) => Promise<T>): Promise<T>;
  /**
   * Commits if `work` resolves, and stores nothing if it rejects. A store may run `work` again to get out of a
   * deadlock, so it must have no other effect, and it must not call the store except through its argument.
   */
  transact<T>(work: (transaction: StoreTransaction) => Promise<T>): Promise<T>;
  /** Removes every record and restarts every sequence. */
  clear(): Promise<void>;
  close(): Promise<void>;
}

export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
}

export interface Ids {
  /** The id of the n-th thing of a kind: a resource's name, `event` or `request`. Distinct numbers give distinct ids. */
  format(kind: string, number: number): string;
}

export interface OutgoingMessage {
  url: string;
  headers: Readonly<Record<string, string>>;
  body: unknown;
}

/** The time that passes on the network, whatever the simulated clock does. */
export interface NetworkTime extends Clock {
  /** Calls back once, after that long. Gives the way to cancel. */
  after(milliseconds: number, callback: () => void): () => void;
  /** How long a control call waits for one post. */
  patienceMs: number;
  /** How long a post is one instance's own. After that, the instance is taken for dead. */
  leaseMs: number;
}

/** Posts JSON to an operator. Rejects if no answer comes. */
export interface Sender {
  post(message: OutgoingMessage): Promise<{ status: number; body?: unknown }>;
  /** Without it, a control call waits for each post to end, and leases run on the simulated clock. */
  time?: NetworkTime;
  /** The same for service orders, with the patience for a result after its 202. Default: `time`. */
  activationTime?: NetworkTime;
}
