import { LIMITS } from './limits.ts';
import { integer, list, struct, text, type ObjectOf } from './shape.ts';
import { brand } from '../two-builds.ts';

/** The fields of ErrorRepresentation. ErrorRepresentationV2 adds `requestId` to them. */
export const errorFields = {
  required: { code: integer(-1), reason: text() },
  optional: {
    message: text(Infinity),
    description: text(Infinity),
    details: list(struct({ message: text(Infinity) }, { code: integer(-1), description: text(Infinity) })),
    status: text(),
  },
};

export const errorRepresentation = struct(errorFields.required, { ...errorFields.optional, requestId: text() });

/** The body of an error answer (ErrorRepresentationV2). The simulator puts an English hint in each `description`. */
export type ErrorRepresentation = ObjectOf<typeof errorRepresentation>;

/** One reason why a request is refused. */
export interface Violation {
  /** The validator's official name, or ours where the specification gives only a code. */
  rule: string;
  /** The HTTP status of the refusal. */
  status: number;
  /** The service's error code. */
  code: number;
  /** The Polish text that the service sends. */
  message: string;
  /** A JSON pointer into the body. Empty for the whole body, a header or the query. */
  pointer: string;
  /** What to change, in English. */
  hint: string;
  /** True if this rests on a guess or on the built-in catalog, so that the real service might differ. */
  assumed: boolean;
}

/** The faults that every API shares: status, code and Polish reason. */
export const WIRE_FAULTS = {
  MissingBody: [400, 21, 'Brak zasobu w komunikacie HTTP'],
  MalformedMessage: [400, 22, 'Nieprawidłowa postać komunikatu HTTP'],
  MissingField: [400, 23, 'Brak wymaganego pola zasobu'],
  InvalidField: [400, 24, 'Nieprawidłowa wartość pola zasobu'],
  MissingHeader: [400, 25, 'Brak nagłówka HTTP'],
  InvalidHeader: [400, 26, 'Nieprawidłowa wartość w nagłówku HTTP'],
  MissingParameter: [400, 27, 'Brak parametru zapytania'],
  InvalidParameter: [400, 28, 'Nieprawidłowa wartość parametru zapytania'],
  MissingCredentials: [401, 40, 'Brak informacji autentykacyjnej'],
  InvalidCredentials: [401, 41, 'Nieprawidłowa autentykacja'],
  ExpiredCredentials: [401, 42, 'Uprawnienia wygasły'],
  Forbidden: [403, 50, 'Dostęp zabroniony'],
  // The codes of 404, 413, 415 and 502 are assumed: the text gives none, yet `code` is required.
  NotFound: [404, 60, 'Nie znaleziono zasobu'],
  MethodNotAllowed: [405, 61, 'Niedozwolona metoda HTTP'],
  NotAcceptable: [406, 62, 'Nie można zrealizować żądania'],
  TooLarge: [413, -1, 'Żądanie przekracza dopuszczalny rozmiar'],
  UnsupportedMediaType: [415, 26, 'Nieprawidłowa wartość nagłówka content-type'],
  FunctionalError: [422, 1, 'Błąd funkcjonalny'],
  InternalError: [500, 1, 'Błąd wewnętrzny'],
  BadGateway: [502, 1, 'Nieprawidłowa odpowiedz systemu'],
} as const;

export type WireFault = keyof typeof WIRE_FAULTS;

/** `subject` names what is at fault: a JSON pointer, a header or a parameter. */
export function wireViolation(rule: WireFault, hint: string, subject = ''): Violation {
  const [status, code, reason] = WIRE_FAULTS[rule];
  const pointer = subject.startsWith('/') ? subject : '';
  return { rule, status, code, message: subject ? `${reason}: ${subject}` : reason, pointer, hint, assumed: false };
}

/** The hint of an error that a simulator's fault has forced. An audit knows such an answer by it. */
export const FORCED_HINT = 'This error was forced through the control API.';

/** Ends a request with an error answer. Thrown, so that the transaction around it stores nothing. */
export class Refusal extends Error {
  static {
    brand(this, 'Refusal');
  }

  constructor(readonly violations: readonly [Violation, ...Violation[]]) {
    super(violations[0].hint);
  }
}

export const refusal = (rule: WireFault, hint: string, subject?: string): Refusal =>
  new Refusal([wireViolation(rule, hint, subject)]);

/** Codes with a reason of their own that only the work order API lists. */
export const WORK_ORDER_FAULTS = {
  NotOwner: [400, 30, 'Operator nie jest właścicielem zasobu'],
  InvalidState: [400, 31, 'Nieprawidłowy stan zasobu'],
  WrongUser: [403, 52, 'Niewłaściwy użytkownik'],
  TooManyRequests: [403, 53, 'Zbyt dużo żądań'],
} as const;

export function reasonFor(status: number, code: number): string {
  const ofStatus = Object.values({ ...WIRE_FAULTS, ...WORK_ORDER_FAULTS }).filter((fault) => fault[0] === status);
  const fault = ofStatus.find((candidate) => candidate[1] === code) ?? (status === 400 ? undefined : ofStatus[0]);
  return fault?.[2] ?? 'Błędna postać żądania';
}

/** Builds an error body with the code of the first violation, and one detail for each distinct message. */
export function representError({ violations }: Refusal, requestId: string): ErrorRepresentation {
  const [first] = violations;
  const details = new Map<string, { code: number; message: string; description: string }>();
  for (const { code, message, pointer, hint } of violations) {
    if (details.has(message) || details.size >= LIMITS.errorDetails) continue;
    details.set(message, { code, message, description: pointer ? `${pointer}: ${hint}` : hint });
  }
  const reason = reasonFor(first.status, first.code);
  return { code: first.code, reason, message: first.message || reason, details: [...details.values()], requestId };
}
