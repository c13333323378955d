// An operator's own actions bring no notification, so the client writes what it is answered into the mirror.
import { intakeOf, kindAnswering } from '@mwdk/core/mirror';
import type { ClientOptions } from './options.ts';
import type { Answer, Trip } from './transport.ts';

/** One request, as the mirror sees it. */
export interface Watch {
  /** The ETag of the newest state that the mirror held before the request. */
  etag?: string;
  record(answer: Answer): Promise<void>;
}

const unwatched: Watch = { record: () => Promise.resolve() };

const warn = () => console.warn("mwdk client: the mirror's store failed, so the mirror may lag. See onMirrorError.");

export function createMirroring({ mirror, onMirrorError = warn }: ClientOptions): (trip: Trip) => Promise<Watch> {
  const intake = mirror && intakeOf(mirror);
  const failed = (error: unknown) => void onMirrorError(error);

  return async ({ operation, path, request }) => {
    const kind = intake && kindAnswering(operation, intake.profile);
    const idField = kind?.mirror?.idField;
    const step = request.params?.[idField ?? 'id'];
    // What lies below a resource, such as its history, is no image of it.
    if (!intake || !kind || (step !== undefined && !path.endsWith(`/${encodeURIComponent(step)}`))) return unwatched;
    const id = step ?? (idField && request.query?.[idField]);
    const mark = id === undefined ? undefined : await intake.mark(kind, id).catch(failed);
    return {
      etag: mark?.etag,
      record: ({ status, headers, body }) =>
        intake
          .record(kind, {
            body,
            whole: status !== 202 && request.query?.fields === undefined,
            etag: headers.get('etag') ?? undefined,
            answeredAt: Date.parse(headers.get('date') ?? '') || undefined,
            askedAfter: mark?.arrivals ?? 0,
          })
          .catch(failed),
    };
  };
}
