// The service sends no notification of an operator's own actions, so the client writes its responses to the mirror.
import { mirrorInternalsOf, kindReturnedBy } from '@mwdk/core/mirror';
import type { ClientOptions } from './options.ts';
import type { ServiceResponse, PreparedRequest } from './transport.ts';

/** Writes the response to one request to the mirror. It is made before the request is sent. */
interface MirrorRecorder {
  /** The ETag of the newest state that the mirror held before the request. */
  etag?: string;
  record(answer: ServiceResponse): Promise<void>;
}

const noRecorder: MirrorRecorder = { record: () => Promise.resolve() };

export function createMirroring({ mirror }: ClientOptions): (prepared: PreparedRequest) => Promise<MirrorRecorder> {
  const internals = mirror && mirrorInternalsOf(mirror);

  return async ({ operation, method, path, request, waitForMirror }) => {
    const kind = internals && kindReturnedBy(operation, internals.profile);
    const idField = kind?.mirror?.idField;
    const step = request.params?.[idField ?? 'id'];
    // A sub-resource, such as a work order's history, must not be stored as the resource itself.
    if (!internals || !kind || (step !== undefined && !path.endsWith(`/${encodeURIComponent(step)}`)))
      return noRecorder;
    const id = step ?? (idField && request.query?.[idField]);
    const before = id === undefined ? undefined : await waitForMirror(() => internals.beforeRequest(kind, id));
    // A GET that is part of a write reads that write's result. With no ETag known yet, it is the read before a PATCH.
    const showsWrite = operation.method !== 'GET' && (method !== 'GET' || before?.etag !== undefined);
    return {
      etag: before?.etag,
      record: ({ status, headers, body }) =>
        waitForMirror(() =>
          internals.recordAnswer(kind, {
            body,
            whole: status !== 202 && request.query?.fields === undefined,
            etag: headers.get('etag') ?? undefined,
            answeredAt: Date.parse(headers.get('date') ?? '') || undefined,
            askedAfter: before?.arrivals ?? 0,
            written: (showsWrite && status !== 412) || undefined,
          }),
        ),
    };
  };
}
