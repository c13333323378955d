// Decides whether an answer is a success, a sure refusal or neither. A gateway may have answered in the service's place.
import { returnsList, routeFor, type Operation } from '@mwdk/core/rulebook';
import { fieldsOf, isObject, WIRE_FAULTS } from '@mwdk/core/wire';
import { MwdkError, UnknownOutcomeError, type Details } from './error.ts';
import { operationNameOf, retryAfterMsOf, type PreparedRequest, type ServiceResponse } from './transport.ts';

/** Fields that a gateway's own JSON may have too, so they do not show that a body is the resource. */
const COMMON_FIELDS = /^(status|state|code|reason|message|description|name|type|version)$/;

/** With these statuses below 500, the service may have had the request: "see other", and two kinds of timeout. */
const UNSURE_STATUSES = new Set([303, 408, 499]);

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

/** The service's operations are atomic, so its own internal error has changed nothing. A 502 never shows that. */
function isOwnInternalError({ ownCodes, otherErrors = [] }: Operation, status: number, code: number | undefined) {
  const [internalStatus, internalCode] = WIRE_FAULTS.InternalError;
  if (status === internalStatus && code === (ownCodes?.InternalError ?? internalCode)) return true;
  return status !== 502 && status !== 504 && otherErrors.some((each) => each.status === status && each.code === code);
}

/** Makes the error for a response with any body, because a gateway may send something other than an ErrorRepresentation. */
function errorFor(prepared: PreparedRequest, { status, body, headers, redact }: ServiceResponse): MwdkError {
  const operation = operationNameOf(prepared);
  const error = isObject(body) ? body : {};
  const code = Number.isInteger(Number(error.code ?? NaN)) ? Number(error.code) : undefined;
  const details = [error.details ?? []].flat().filter((detail): detail is Details[number] => isObject(detail));
  const reason = textOf(error.reason);
  const texts = [textOf(error.message) ?? reason, textOf(details[0]?.description ?? error.description)].filter(Boolean);
  const isSure =
    status < 500
      ? !UNSURE_STATUSES.has(status)
      : reason !== undefined && isOwnInternalError(prepared.operation, status, code);
  const Failure = isSure || prepared.method === 'GET' ? MwdkError : UnknownOutcomeError;
  return new Failure(`got ${status}${code === undefined ? '' : `/${code}`}. ${redact(texts.join(' '))}`.trim(), {
    operation,
    status,
    code,
    reason: reason && redact(reason),
    details,
    requestId: textOf(error.requestId ?? error.requiredId ?? error.requestedId),
    retryAfterMs: retryAfterMsOf(headers),
  });
}

/**
 * Returns what is wrong with the body of a 2xx, if anything. The body is not decoded, because the service's answers differ
 * from its own tables. It only has to be recognisable.
 */
function flawIn({ operation, method, request }: PreparedRequest, { status, body, file, headers }: ServiceResponse) {
  const route = routeFor(operation.routes, (name) => request.params?.[name]);
  const mayBeList = method === 'GET' && (request.params?.id === undefined || (route && returnsList(route)));
  if (file && body === undefined) {
    const isPage = /^text\/html\b/i.test(headers.get('content-type') ?? '') && !headers.has('content-disposition');
    return isPage ? 'a web page instead of a file' : undefined;
  }
  if (status === 204) {
    const isExpected =
      method === 'GET' ? route && returnsList(route) : method !== 'POST' || request.answer === 'optional';
    return isExpected ? undefined : 'no body';
  }
  if (body === undefined) return 'a body that is not JSON';

  const shape = route?.response ?? operation.request;
  const fields = shape ? Object.keys(fieldsOf(shape)) : [];
  const needsId = method === 'POST' && fields.includes('id') && request.answer === undefined;
  const isRecognised = (item: unknown) => {
    if (!isObject(item)) return false;
    if (needsId) return typeof item.id === 'number' || Boolean(textOf(item.id));
    const names = Object.keys(item);
    if (names.length === 0) return !fields.includes('id');
    return names.some((name) => !COMMON_FIELDS.test(name) && (name === 'id' || fields.includes(name)));
  };
  const isResource = Array.isArray(body) && mayBeList ? body.every(isObject) : isRecognised(body);
  return isResource ? undefined : 'a body that is not what this operation returns';
}

/** @throws MwdkError unless the answer is a success. It is an UnknownOutcomeError if a write may have been carried out. */
export function requireSuccess(prepared: PreparedRequest, answer: ServiceResponse): void {
  const { status } = answer;
  if (status < 200 || status > 299) throw errorFor(prepared, answer);
  const flaw = flawIn(prepared, answer);
  if (flaw === undefined) return;
  const Failure = prepared.method === 'GET' ? MwdkError : UnknownOutcomeError;
  throw new Failure(`got ${status} with ${flaw}.`, { operation: operationNameOf(prepared), status });
}
