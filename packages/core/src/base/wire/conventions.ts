import { errorRepresentation, reasonFor, Refusal, representError, type Violation } from './error.ts';
import type { Shape } from './shape.ts';

export const SENDER_HEADER = 'TMF_REQUEST_SENDER';

/** How a service speaks HTTP, whatever the resource. */
export interface Conventions {
  /** The header that names the caller. With none, every call is the world's first operator's. */
  senderHeader: string | undefined;
  /** The header may be left out. The handler then gets an empty sender, and must admit the caller itself. */
  senderOptional?: boolean;
  /** A JSON body's Content-Type must name UTF-8, and a PATCH's must be the merge patch's own. */
  strictContentType: boolean;
  /** A PATCH needs If-Match. */
  ifMatch: boolean;
  /** An Accept header that rules out JSON gets 406. */
  checksAccept: boolean;
  /** What a listener answers to a notification. */
  acknowledgement: number;
  errors: ErrorForm;
}

export interface ErrorForm {
  /** Names its schema. */
  name: string;
  codec: Shape;
  /** A fault that all APIs share, with the status, code and message that this service gives it. */
  restate(violation: Violation): Violation;
  reasonFor(status: number, code: number): string;
  represent(violations: readonly [Violation, ...Violation[]], requestId: string): object;
}

/** Those of the MWDK design guidelines. */
export const mwdkConventions: Conventions = {
  senderHeader: SENDER_HEADER,
  strictContentType: true,
  ifMatch: true,
  checksAccept: false,
  acknowledgement: 200,
  errors: {
    name: 'ErrorRepresentation',
    codec: errorRepresentation,
    restate: (violation) => violation,
    reasonFor,
    represent: (violations, requestId) => representError(new Refusal(violations), requestId),
  },
};
