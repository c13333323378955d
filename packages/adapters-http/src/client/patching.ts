// A PATCH with If-Match: which ETag it sends, and what follows a 412.
import { MwdkError, UnknownOutcomeError } from './error.ts';
import type { ClientOptions } from './options.ts';
import { operationNameOf, type PreparedRequest, type ServiceResponse, type Transmit } from './transport.ts';

const CONFLICT_RETRIES = 3;
const ETAG_ADVICE = 'Check that no gateway or proxy weakens, alters or drops the ETag and If-Match headers.';

/** Removes what gateways add to an ETag: the mark of a weak one, quotes, and the name of a compression. */
const bare = (etag: string) => etag.replace(/^W\/|"/g, '').replace(/[-;+](gzip|br|deflate|zstd)$/, '');

/** Makes the error for a 412. It blames the ETag if the answer does not show that the resource has changed. */
function conflictError(prepared: PreparedRequest, sent: string, { headers, body }: ServiceResponse): MwdkError {
  const present = headers.get('etag');
  const summary =
    present === null
      ? `got 412 and no ETag: either the resource has changed since it was read, or the ETag ${sent} is not the service's. ${ETAG_ADVICE}`
      : bare(present) === bare(sent)
        ? `got 412 for the ETag ${sent}, though the present ETag is ${present}. ${ETAG_ADVICE}`
        : 'got 412: the resource has changed since it was read.';
  return new MwdkError(summary, { operation: operationNameOf(prepared), status: 412, current: body });
}

/** A 204 carries no resource. If it cannot be read afterwards, the caller must not take the change for refused. */
const rereadFailed = (prepared: PreparedRequest) => (error: unknown) => {
  const failure = error instanceof MwdkError ? error.failure : undefined;
  const summary = 'got 204 and was carried out, but the resource could not be read afterwards.';
  throw new UnknownOutcomeError(
    summary,
    { operation: operationNameOf(prepared), status: 204, failure },
    'Read it again.',
  );
};

/** Returns the request that reads the resource at a request's path. */
export const readOf = (prepared: PreparedRequest): PreparedRequest => ({
  ...prepared,
  method: 'GET',
  request: { params: prepared.request.params },
});

/** Sends a conditional PATCH. Without a `knownEtag`, it reads the resource first. */
export async function sendPatch(
  transmit: Transmit,
  options: ClientOptions,
  prepared: PreparedRequest,
  knownEtag: string | undefined,
): Promise<ServiceResponse> {
  const { request, call } = prepared;
  const read = () => transmit(readOf(prepared));
  const retry = call.retryOnConflict ?? options.retryOnConflict ?? false;
  let ifMatch = knownEtag ?? (await read()).headers.get('etag');
  if (ifMatch === null)
    throw new MwdkError(`was not sent, because the resource came without an ETag. ${ETAG_ADVICE}`, {
      operation: operationNameOf(prepared),
      status: 0,
    });
  let { body } = request;
  for (let retries = 0; ; retries++) {
    const answer: ServiceResponse = await transmit({
      ...prepared,
      request: { ...request, body, headers: { ...request.headers, 'If-Match': ifMatch } },
    });
    if (answer.status !== 412) return answer.body === undefined ? read().catch(rereadFailed(prepared)) : answer;
    const mayRetry = retry !== false && retries < CONFLICT_RETRIES;
    const current = mayRetry && (answer.body === undefined || !answer.headers.has('etag')) ? await read() : answer;
    const next = current.headers.get('etag');
    // With no ETag, or with the same one, another attempt would be refused in the same way.
    if (!mayRetry || next === null || next === ifMatch || (retry !== true && !(await retry(current.body))))
      throw conflictError(prepared, ifMatch, current);
    ifMatch = next;
    body = request.rebuild?.(current.body as never) ?? body;
  }
}
