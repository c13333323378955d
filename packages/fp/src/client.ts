import { MwdkError, type Client, type Listing, type Page } from '@mwdk/adapters-http';
import type { ProfileName } from '@mwdk/core';
import { brand } from '@mwdk/core/wire';
import * as TE from 'fp-ts/lib/TaskEither.js';

/**
 * A call threw something other than an `MwdkError`, and `cause` is that value. It may be a TypeError for a bad
 * argument, a SpreadsheetError, the reason of an aborted read, or an error of your own `headers` function.
 */
export class LocalError extends MwdkError {
  static {
    brand(this, 'LocalError');
  }

  override readonly name = 'LocalError';

  constructor(method: string, cause: unknown) {
    super(`failed: ${cause instanceof Error ? cause.message : 'see the cause.'}`, { operation: method, status: 0 });
    // The cause can contain customer data, so loggers must skip it.
    Object.defineProperty(this, 'cause', { value: cause, enumerable: false });
  }
}

/** A task that reads one page. Its `all` is a task that reads every item from `offset` on. */
export type ListingTask<Item> = TE.TaskEither<MwdkError, Page<Item>> & { all: TE.TaskEither<MwdkError, Item[]> };

type TaskOf<Result> =
  Result extends Listing<infer Item> ? ListingTask<Item> : TE.TaskEither<MwdkError, Awaited<Result>>;

// With two signatures in the pattern, TypeScript infers from the first overload of a method. With one, it takes the last.
type TaskMethod<Method> = Method extends { (...args: infer Args): infer Result; (...args: never): unknown }
  ? (...args: Args) => TaskOf<Result>
  : never;

/** A client whose methods return a `TaskEither` instead of a promise. */
export type TaskClient<Plain extends Client<ProfileName> = Client> = {
  [Group in keyof Plain]: { [Name in keyof Plain[Group]]: TaskMethod<Plain[Group][Name]> };
};

const mapValues = <A, B>(record: Record<string, A>, map: (value: A, key: string) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

async function collect<Item>(listing: Listing<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of listing) items.push(item);
  return items;
}

/**
 * Wraps a client, so that each method returns a `TaskEither`. A call sends nothing until its task is run, and each run
 * sends the request again.
 * @example
 * const tasks = toTaskClient(client);
 * const state = await pipe(tasks.orders.get(order.id), TE.map(({ state }) => state))();
 */
export function toTaskClient<Plain extends Client<ProfileName>>(client: Plain): TaskClient<Plain> {
  const groups: Record<string, Record<string, (...args: never[]) => Promise<unknown>>> = client;
  return mapValues(groups, (methods, group) =>
    mapValues(methods, (method, name) => (...args: never[]) => {
      const toError = (error: unknown) =>
        error instanceof MwdkError ? error : new LocalError(`${group}.${name}`, error);
      const task = TE.tryCatch(() => method(...args), toError);
      if (name !== 'list') return task;
      return Object.assign(task, { all: TE.tryCatch(() => collect(method(...args) as Listing<unknown>), toError) });
    }),
  ) as TaskClient<Plain>;
}
