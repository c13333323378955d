import { within } from '../content/network.ts';
import { callHook } from '../hooks.ts';
import { copyBodyOption, copyRequestBody, copyResponseBody, NO_COPY, type BodyCopy } from './copying.ts';
import { entryOf } from './write-entry.ts';

/** The options of `createRecorder`. */
export interface RecorderOptions {
  /** Called with each entry, as one line of JSON with its line break. If it returns a promise, the next call waits for it. */
  write(line: string): unknown;
  /** Set it if the other side is a simulator, so that the audit uses simulated time. */
  simulator?: { now(): string | Promise<string> };
  /** Called when an entry is lost. By default the first loss prints a line on the console, without the error. */
  onError?(error: unknown): unknown;
}

type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

interface Endpoint {
  fetch(request: Request, ...rest: never[]): Response | Promise<Response>;
}

/** A recorder of traffic. `createRecorder` returns it. */
export interface Recorder {
  /** Returns a `fetch` that records each call. By default it wraps the global one. */
  wrapFetch(fetch?: Fetch): Fetch;
  wrapFetch(
    fetch: (url: string, init: RequestInit) => Response | Promise<Response>,
  ): (url: string, init: RequestInit) => Promise<Response>;
  /** Returns the listener or activator with a `fetch` that records each request. Its other methods stay. */
  wrap<Wrapped extends Endpoint>(endpoint: Wrapped): Wrapped;
  /** Resolves when every answered exchange is written. A body that does not end within a second is left out. */
  flush(): Promise<void>;
}

interface Sent {
  method: string;
  url: string;
  headers: Headers;
  copy: BodyCopy;
}

/** If `write` stalls, entries are dropped past this many characters, so that the process does not run out of memory. */
const MAX_QUEUED = 64 * 1024 * 1024;
/** How long `flush` waits for a body to end. */
const FLUSH_WAIT_MS = 1000;
const SIMULATOR_TIMEOUT_MS = 10_000;

function sentBy(input: string | URL | Request, init: RequestInit = {}): Sent {
  const request = typeof input === 'object' && 'url' in input ? input : undefined;
  return {
    method: (init.method ?? request?.method ?? 'GET').toUpperCase(),
    url: request?.url ?? String(input),
    headers: new Headers(init.headers ?? request?.headers),
    copy: request && !init.body ? copyRequestBody(request) : copyBodyOption(init.body),
  };
}

/** Returns a function that returns the present time. Each result is at least a microsecond after the last. */
function createTimestamps(): () => string {
  let last = 0;
  return () => {
    last = Math.max(last + 1, Date.now() * 1000);
    return new Date(Math.floor(last / 1000)).toISOString().replace('Z', `${String(last % 1000).padStart(3, '0')}Z`);
  };
}

/**
 * Creates a recorder of traffic for `mwdk audit`. It writes no credentials, but it does write customers' data.
 * A failure to record never fails or delays a call.
 * @example
 * import { appendFile } from 'node:fs/promises';
 * const recorder = createRecorder({ write: (line) => appendFile('traffic.jsonl', line, { mode: 0o600 }) });
 * const client = createClient({ baseUrl, operator: '4', fetch: recorder.wrapFetch() });
 * const recordedListener = recorder.wrap(listener);
 */
export function createRecorder(options: RecorderOptions): Recorder {
  if (typeof options?.write !== 'function') throw new TypeError('createRecorder needs the function write.');
  const { simulator, onError } = options;
  const timestamp = createTimestamps();
  const pending = new Map<Promise<void>, () => void>();
  let written = Promise.resolve();
  let queued = 0;
  let hasWarned = false;
  let simulation = simulator && crypto.randomUUID();

  function report(error: unknown): void {
    if (onError) return callHook('onError', onError, error);
    if (!hasWarned) console.warn('mwdk recorder: an entry was not recorded. Pass onError to see each cause.');
    hasWarned = true;
  }

  function enqueue(line: string): void {
    if (queued > MAX_QUEUED) throw new Error('An entry is dropped, because write is too slow.');
    queued += line.length;
    written = written
      .then(() => options.write(line))
      .catch(report)
      .then(() => void (queued -= line.length));
  }

  /** Notes the start of an exchange. Returns the function that ends it, which returns the response to pass on. */
  function begin(sent: Sent) {
    const [startedDateTime, start, _simulation] = [timestamp(), performance.now(), simulation];
    const simulated = simulator && within(SIMULATOR_TIMEOUT_MS, undefined, async () => simulator.now());
    // A failure is reported when the exchange ends.
    simulated?.catch(() => {});

    return (given?: Response): Response | undefined => {
      const time = Math.round((performance.now() - start) * 1000) / 1000;
      const { response, copy } = given ? copyResponseBody(given) : { response: given, copy: NO_COPY };
      const answer = { status: given?.status ?? 0, headers: new Headers(response?.headers) };
      if (simulator && given?.ok && /\/_sim\/reset($|\?)/.test(sent.url)) simulation = crypto.randomUUID();
      const finish = async () => {
        const request = { ...sent, bytes: await sent.copy.bytes };
        const times = { startedDateTime, time, _simulatedDateTime: await simulated };
        const entry = await entryOf(times, request, { ...answer, bytes: await copy.bytes });
        enqueue(`${JSON.stringify({ ...entry, _simulation })}\n`);
      };
      const finished: Promise<void> = finish()
        .catch(report)
        .then(() => void pending.delete(finished));
      pending.set(finished, () => (sent.copy.stop(), copy.stop()));
      return response;
    };
  }

  function safely<A>(work: () => A): A | undefined {
    try {
      return work();
    } catch (error) {
      return void report(error);
    }
  }

  async function record(describe: () => Sent, call: () => Response | Promise<Response>): Promise<Response> {
    const end = safely(() => {
      const sent = describe();
      // The control API's bodies hold operators' URLs. Only a reset matters to an audit, and it has no body.
      if (!/\/_sim(\/(?!reset($|\?))|$)/.test(sent.url)) return begin(sent);
      return void sent.copy.stop();
    });
    let response: Response;
    try {
      response = await call();
    } catch (error) {
      safely(() => end?.());
      throw error;
    }
    return safely(() => end?.(response)) ?? response;
  }

  return {
    wrapFetch:
      (wrapped?: (input: never, init: never) => Response | Promise<Response>): Fetch =>
      (input, init) =>
        record(
          () => sentBy(input, init),
          () => (wrapped ?? fetch)(input as never, init as never),
        ),
    wrap: (endpoint) => {
      const recorded: Endpoint['fetch'] = (request, ...rest) =>
        record(
          () => sentBy(request),
          () => endpoint.fetch(request, ...rest),
        );
      // The prototype keeps the methods of a class instance.
      return Object.assign(Object.create(Object.getPrototypeOf(endpoint)), endpoint, { fetch: recorded });
    },
    async flush() {
      const unfinished = [...pending];
      const timer = setTimeout(() => unfinished.forEach(([, stop]) => stop()), FLUSH_WAIT_MS);
      await Promise.all(unfinished.map(([finished]) => finished));
      clearTimeout(timer);
      await written;
    },
  };
}
