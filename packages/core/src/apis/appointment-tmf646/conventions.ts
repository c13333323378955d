// The specification defines no error body. This one is assumed: it has the other APIs' codes, with English messages.
import type { Conventions } from '../../base/wire/conventions.ts';
import { WIRE_FAULTS, type WireFault } from '../../base/wire/error.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { integer, struct, text } from '../../base/wire/shape.ts';

const MESSAGES: Record<WireFault, string> = {
  MissingBody: 'Missing body',
  MalformedMessage: 'Invalid body',
  MissingField: 'Missing body field',
  InvalidField: 'Invalid body field',
  MissingHeader: 'Missing header',
  InvalidHeader: 'Invalid header value',
  MissingParameter: 'Missing query-string parameter',
  InvalidParameter: 'Invalid query-string parameter value',
  MissingCredentials: 'Missing credentials',
  InvalidCredentials: 'Invalid credentials',
  ExpiredCredentials: 'Expired credentials',
  Forbidden: 'Access denied',
  NotFound: 'Resource not found',
  MethodNotAllowed: 'Method not allowed',
  NotAcceptable: 'Not acceptable',
  TooLarge: 'Request too large',
  UnsupportedMediaType: 'Unsupported media type',
  FunctionalError: 'Functional error',
  InternalError: 'Internal error',
  BadGateway: 'Bad gateway',
};

const faults = Object.keys(MESSAGES) as WireFault[];

function reasonFor(status: number, code: number): string {
  const fault = faults.find((name) => WIRE_FAULTS[name][0] === status && WIRE_FAULTS[name][1] === code);
  return fault ? MESSAGES[fault] : status === 409 ? 'Conflict' : MESSAGES.FunctionalError;
}

export const tmfConventions: Conventions = {
  senderHeader: undefined,
  strictContentType: false,
  ifMatch: false,
  checksAccept: false,
  acknowledgement: 201,
  errors: {
    name: 'Error',
    codec: struct({ code: integer(-1), reason: text(), message: text(Infinity), description: text(Infinity) }),
    restate(violation) {
      const fault = faults.find((name) => name === violation.rule);
      if (!fault) return violation;
      return { ...violation, message: violation.message.replace(WIRE_FAULTS[fault][2], MESSAGES[fault]) };
    },
    reasonFor,
    represent: ([first, ...rest]) => ({
      code: first.code,
      reason: reasonFor(first.status, first.code),
      message: first.message,
      description: [first, ...rest.slice(0, LIMITS.errorDetails)]
        .map(({ pointer, hint }) => (pointer ? `${pointer}: ${hint}` : hint))
        .join(' '),
    }),
  },
};
