// Makes the requests of one run of reconciling, and counts them.
import type { MirroredKind } from '@mwdk/core';
import type { ResourceKey } from '@mwdk/core/mirror';
import type { MwdkClient } from '../client/client.ts';
import { ConnectionError, isServiceError, MwdkError } from '../client/error.ts';
import type { CallOptions } from '../client/options.ts';
import { fitsInPath } from '../client/pipeline.ts';
import { mirrorFailuresOf } from '../client/settling.ts';
import type { ListenerContext } from './context.ts';
import { readersOf } from './sources.ts';

/** A read that failed. Without an `id`, it was a list. `status` is 0 if no answer came, or the mirror could not store it. */
export interface FailedRead {
  kind: MirroredKind;
  id?: string;
  status: number;
}

/** After this many failures in a row, the service is taken to be down. */
const MOST_FAILURES = 3;

const NOT_STORED = { operation: 'GET', status: 0, failure: 'MIRROR' };

export class Budget {
  requests = 0;
  succeeded = 0;
  readonly failed: FailedRead[] = [];
  /** The service is down, or has asked for fewer requests. */
  stopped = false;
  private failuresInRow = 0;

  constructor(
    private readonly context: ListenerContext,
    private readonly client: MwdkClient,
    private readonly maxRequests: number,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Tells whether a request may be made, with `reserve` requests left for later steps. */
  allows(reserve = 0): boolean {
    this.signal?.throwIfAborted();
    return !this.stopped && this.requests + reserve < this.maxRequests;
  }

  /** Makes one request. The client does not repeat it, because the next run will. */
  async attempt<T>(request: (options: CallOptions) => Promise<T>): Promise<T | MwdkError> {
    this.requests++;
    try {
      const failures = mirrorFailuresOf(this.client);
      const answer = await request({ retries: 0, signal: this.signal });
      this.signal?.throwIfAborted();
      // The client returns an answer that it could not store. Here that read must be made again.
      if (mirrorFailuresOf(this.client) > failures)
        throw new ConnectionError("was not stored, because the mirror's store failed.", NOT_STORED);
      this.failuresInRow = 0;
      this.succeeded++;
      return answer;
    } catch (error) {
      if (!(error instanceof MwdkError)) throw error;
      this.failuresInRow = isAboutResource(error) ? 0 : this.failuresInRow + 1;
      this.stopped = error.status === 429 || this.failuresInRow >= MOST_FAILURES;
      return error;
    }
  }

  async fail({ kind, id }: { kind: MirroredKind; id?: string }, error: MwdkError): Promise<void> {
    const { status } = error;
    this.failed.push({ kind, ...(id !== undefined && { id }), status });
    const subject = id === undefined ? `the list of ${kind}` : `${kind} ${id}`;
    const noAnswer = error.failure === NOT_STORED.failure ? "the mirror's store failed" : 'no answer came';
    const message = `Reconciling could not read ${subject}: ${status === 0 ? noAnswer : `the answer was ${status}`}.`;
    await this.context.report({ type: 'notRead', message, kind, id, error });
  }

  /** Reads a resource, which the client then writes to the mirror. `refused` means that another try would not help. */
  async read({ kind, id }: ResourceKey): Promise<'read' | 'refused' | 'failed'> {
    // The id comes from outside, and the client would throw for it in every run.
    if (!fitsInPath(id)) return 'refused';
    let error: MwdkError | undefined;
    for (const reader of readersOf(this.client, kind)) {
      if (!this.allows()) return 'failed';
      const answer = await this.attempt((options) => reader.get(id, options));
      if (!(answer instanceof MwdkError)) return 'read';
      error = answer;
      if (!isNotFound(error)) break;
    }
    if (!error) return 'failed';
    const { bounded, internals } = this.context;
    if (isNotFound(error)) await bounded(() => internals.reconciling.note({ kind, id }, { gone: true }));
    await this.fail({ kind, id }, error);
    return isAboutResource(error) ? 'refused' : 'failed';
  }
}

/** Tells whether the service itself refused this one request. */
const isAboutResource = (error: MwdkError) => isServiceError(error) && [400, 403, 404, 422].includes(error.status);

const isNotFound = (error: MwdkError) => isServiceError(error) && error.status === 404;
