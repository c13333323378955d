// Copies bodies while their real reader reads them. A copy is bounded in size and time, and never delays that reader.

export const MAX_BYTES = 16 * 1024 * 1024;
const MAX_WAIT_MS = 30_000;

export interface BodyCopy {
  /** Undefined if the body was too large, too slow, broken or cancelled. It never rejects. */
  bytes: Promise<Uint8Array | undefined>;
  /** Gives up on a body that has not ended. */
  stop(): void;
}

const ready = (bytes: Uint8Array | undefined): BodyCopy => ({
  bytes: Promise.resolve(bytes && bytes.length <= MAX_BYTES ? bytes : undefined),
  stop() {},
});

export const NO_COPY = ready(undefined);
const EMPTY = ready(new Uint8Array());

function collect(stream: ReadableStream<Uint8Array> | null): BodyCopy {
  if (!stream) return EMPTY;
  const reader = stream.getReader();
  let stopped = false;
  const stop = () => {
    stopped = true;
    reader.cancel().catch(() => {});
  };
  const timer = setTimeout(stop, MAX_WAIT_MS);
  // Outside Node a timer is a number.
  timer.unref?.();

  async function read(): Promise<Uint8Array | undefined> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
      if ((size += next.value.length) > MAX_BYTES) stop();
    }
    return stopped ? undefined : Buffer.concat(chunks, size);
  }

  const bytes = read().catch(() => undefined);
  return { bytes: bytes.finally(() => clearTimeout(timer)), stop };
}

export const copyRequestBody = (request: Request): BodyCopy =>
  request.bodyUsed || request.body?.locked ? NO_COPY : collect(request.body && request.clone().body);

/** Copies the `body` option of `fetch`. A stream can be read only once, so it is left to `fetch`. */
export function copyBodyOption(body: RequestInit['body']): BodyCopy {
  if (body === undefined || body === null) return EMPTY;
  if (typeof body === 'string') return ready(Buffer.from(body));
  if (body instanceof Blob) return collect(body.stream());
  if (body instanceof ArrayBuffer) return ready(new Uint8Array(body.slice(0)));
  if (ArrayBuffer.isView(body)) return ready(new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice());
  return NO_COPY;
}

/**
 * Returns a response to use in place of the given one, and a copy of its body. `clone` is not used, because cancelling a
 * cloned body does not close the connection until the clone ends too.
 */
export function copyResponseBody(response: Response): { response: Response; copy: BodyCopy } {
  const { status, statusText, headers, url, redirected, type, body } = response;
  if (!body) return { response, copy: EMPTY };
  // Other content, such as a download or an event stream, is not judged.
  const isWanted = /^$|json|^multipart\//i.test(headers.get('content-type') ?? '');
  // The constructor below refuses other statuses, and a status text that is not ASCII.
  const isRebuildable = status >= 200 && status <= 599 && /^[\t -~]*$/.test(statusText);
  if (!isWanted || !isRebuildable || response.bodyUsed || body.locked) return { response, copy: NO_COPY };

  const [theirs, ours] = body.tee();
  const copy = collect(ours);
  const reader = theirs.getReader();
  const passed = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => (copy.stop(), reader.cancel(reason)),
  });
  const fixed = { url: { value: url }, redirected: { value: redirected }, type: { value: type } };
  return { response: Object.defineProperties(new Response(passed, { status, statusText, headers }), fixed), copy };
}
