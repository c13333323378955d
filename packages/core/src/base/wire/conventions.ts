import { errorRepresentation, reasonFor, Refusal, representError, type Violation } from './error.ts';
import type { Shape } from './shape.ts';

export const SENDER_HEADER = 'TMF_REQUEST_SENDER';

/** The HTTP conventions that a service follows for all its resources. */
export interface Conventions {
  /** The header that names the caller. Without one, every call counts as coming from the world's first operator. */
  senderHeader: string | undefined;
  /** The header may be left out. The handler then gets an empty sender, and must authenticate the caller itself. */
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
  /** The name of its schema in the OpenAPI description. */
  name: string;
  codec: Shape;
  /** Returns a common error with the status, code and message that this service uses for it. */
  restate(violation: Violation): Violation;
  reasonFor(status: number, code: number): string;
  represent(violations: readonly [Violation, ...Violation[]], requestId: string): object;
}

/** The conventions of the MWDK design guidelines. */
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
