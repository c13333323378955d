import type { ErrorRepresentation, Violation } from '@mwdk/core';
import { isObject, oneLine, reasonFor } from '@mwdk/core/wire';
import { redactor, type Redact } from './redaction.ts';

type Details = NonNullable<ErrorRepresentation['details']>;

interface Fields {
  operation: string;
  status: number;
  code?: number;
  reason?: string;
  details?: Details;
  requestId?: string;
  violations?: readonly Violation[];
  current?: unknown;
  failure?: string;
}

/**
 * A call failed. Unless it is one of the subclasses, it was refused: by the service, or by the client's own check.
 * `details`, `violations` and `current` can contain customer data, so they are not enumerable, and loggers skip them.
 */
export class MwdkError extends Error {
  override readonly name: string = 'MwdkError';
  /** Such as `POST appointment`. */
  readonly operation: string;
  /** The HTTP status of the answer, or the one that the client's own check expects. It is 0 if no answer came. */
  readonly status: number;
  readonly code: number | undefined;
  readonly reason: string | undefined;
  readonly details: Details;
  /** The service's id of the request. Quote it when you contact their support. */
  readonly requestId: string | undefined;
  /** What the client's own check found. If there is any, nothing was sent. */
  readonly violations: readonly Violation[];
  /** After a 412: the current version of the resource. */
  readonly current: unknown;
  /** Why no answer came: `TIMEOUT`, `ABORTED`, or the system's code, such as `ECONNRESET`. */
  readonly failure: string | undefined;

  constructor(summary: string, fields: Fields) {
    super(oneLine(`${fields.operation} ${summary}`));
    this.operation = fields.operation;
    this.status = fields.status;
    this.code = fields.code;
    this.reason = fields.reason;
    this.details = fields.details ?? [];
    this.requestId = fields.requestId;
    this.violations = fields.violations ?? [];
    this.current = fields.current;
    this.failure = fields.failure;
    for (const field of ['details', 'violations', 'current']) Object.defineProperty(this, field, { enumerable: false });
  }
}

/** A read got no answer, or a write was certainly not sent. Nothing has changed, and it is safe to call again. */
export class ConnectionError extends MwdkError {
  override readonly name = 'ConnectionError';
}

/** A write may or may not have been carried out. The API has no idempotency key, so check before you send it again. */
export class UnknownOutcomeError extends MwdkError {
  override readonly name = 'UnknownOutcomeError';

  constructor(summary: string, fields: Fields) {
    super(`${summary} It may have been carried out: find out before you send it again.`, fields);
  }
}

export function refusedLocally(
  operation: string,
  violations: readonly [Violation, ...Violation[]],
  redact: Redact = redactor(undefined),
  reasonOf = reasonFor,
): MwdkError {
  const [{ status, code }] = violations;
  const details = violations.map((each) => ({
    code: each.code,
    message: each.message,
    description: `${each.pointer}: ${each.hint}`,
  }));
  const summary = `was not sent, as it would get ${status}/${code}. ${violations.map((each) => `${each.rule} at "${each.pointer}": ${each.hint}`).join(' ')}`;
  return new MwdkError(redact(summary), {
    operation,
    status,
    code,
    reason: reasonOf(status, code),
    details,
    violations,
  });
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

/** Makes the error for a response with any body, because a gateway may send something other than an ErrorRepresentation. */
export function refusedByService(operation: string, status: number, body: unknown, redact: Redact): MwdkError {
  if (status === 412)
    return new MwdkError('got 412: the resource has changed since it was read.', { operation, status, current: body });
  const error = isObject(body) ? body : {};
  const code = Number.isInteger(Number(error.code ?? NaN)) ? Number(error.code) : undefined;
  const details = [error.details ?? []].flat().filter((detail): detail is Details[number] => isObject(detail));
  const reason = textOf(error.reason);
  const texts = [textOf(error.message) ?? reason, textOf(details[0]?.description ?? error.description)].filter(Boolean);
  // The service's operations are atomic, so its own 500 has changed nothing. After a gateway's error, that is unknown.
  const unsure = status === 502 || status === 504 || (status >= 500 && status !== 503 && code === undefined);
  const Failure = unsure && !operation.startsWith('GET') ? UnknownOutcomeError : MwdkError;
  return new Failure(`got ${status}${code === undefined ? '' : `/${code}`}. ${redact(texts.join(' '))}`.trim(), {
    operation,
    status,
    code,
    reason: reason && redact(reason),
    details,
    requestId: textOf(error.requestId ?? error.requiredId ?? error.requestedId),
  });
}
