import type { ErrorRepresentation, Violation } from '@mwdk/core';
import { brand, oneLine, reasonFor } from '@mwdk/core/wire';
import { NO_ROUTE } from '../content/no-route.ts';
import { redactor, type Redact } from './redaction.ts';

export type Details = NonNullable<ErrorRepresentation['details']>;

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
  retryAfterMs?: number;
}

/**
 * A call failed. Unless it is one of the subclasses, it was refused: by the service, or by the client's own check.
 * `details`, `violations` and `current` can contain customer data, so they are not enumerable, and loggers skip them.
 */
export class MwdkError extends Error {
  static {
    brand(this, 'MwdkError');
  }

  override readonly name: string = 'MwdkError';
  /** The operation that failed, such as `POST appointment`. */
  readonly operation: string;
  /** The HTTP status of the answer, or the one that the client's own check expects. It is 0 if no answer came. */
  readonly status: number;
  /** The service's error code. */
  readonly code: number | undefined;
  /** The service's text for the error. */
  readonly reason: string | undefined;
  /** The `details` of the service's error answer. */
  readonly details: Details;
  /** The service's id of the request. Quote it when you contact their support. */
  readonly requestId: string | undefined;
  /** What the client's own check found. If there is any, nothing was sent. */
  readonly violations: readonly Violation[];
  /** After a 412: the current version of the resource. */
  readonly current: unknown;
  /** Why no answer came: `TIMEOUT`, `ABORTED`, `BLOCKED_PORT`, or the system's code, such as `ECONNRESET`. With `once`, also `MIRROR`, `UNSETTLED` and `ERASED`. */
  readonly failure: string | undefined;
  /** How long the answer's `Retry-After` asks you to wait. */
  readonly retryAfterMs?: number;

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
    this.retryAfterMs = fields.retryAfterMs;
    for (const field of ['details', 'violations', 'current']) Object.defineProperty(this, field, { enumerable: false });
  }
}

/** A read got no answer, or a write was certainly not sent. Nothing has changed, and it is safe to call again. */
export class ConnectionError extends MwdkError {
  static {
    brand(this, 'ConnectionError');
  }

  override readonly name = 'ConnectionError';
}

/** A write may or may not have been carried out. The API has no idempotency key, so do not simply send it again: see `once`. */
export class UnknownOutcomeError extends MwdkError {
  static {
    brand(this, 'UnknownOutcomeError');
  }

  override readonly name = 'UnknownOutcomeError';

  constructor(
    summary: string,
    fields: Fields,
    advice = 'It may have been carried out: find out before you send it again.',
  ) {
    super(`${summary} ${advice}`, fields);
  }
}

/** A write with `once` was not sent, because another request has already created a resource with its `externalId`. */
export class ExternalIdInUseError extends MwdkError {
  static {
    brand(this, 'ExternalIdInUseError');
  }

  override readonly name = 'ExternalIdInUseError';
  /** The id of that resource. */
  readonly id: string;

  constructor(summary: string, fields: Fields, id: string) {
    super(summary, fields);
    this.id = id;
  }
}

/**
 * Tells whether an error is in the service's own form, with a code and a reason. A gateway's answer, or a simulator's to a
 * wrong path, says nothing about the resource.
 */
export const isServiceError = ({ code, reason, details }: MwdkError): boolean =>
  code !== undefined &&
  reason !== undefined &&
  !details.some(({ description }) => String(description).startsWith(NO_ROUTE));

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
