import type { Policy } from '../../registry/policy.ts';
import { mwdkConventions, type Conventions } from '../wire/conventions.ts';
import type { WireFault } from '../wire/error.ts';
import type { Shape } from '../wire/shape.ts';
import type { Binding, Item, Rule } from './rule.ts';
import type { RuleContext } from './context.ts';

export type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

export interface Route {
  /** Below the API's base path, with `:name` for a variable part. */
  path: string;
  /** The body of a successful answer, if it is JSON. */
  response?: Shape;
  /** The media type of a successful answer that is a file alone. */
  file?: string;
  /** Request headers that it alone reads, each with its meaning. */
  headers?: Readonly<Record<string, string>>;
  /** Query parameters, beside `fields`, `offset` and `limit`. */
  query?: readonly string[];
}

/** One operation of the specification. `validate`, the simulator, the server and the client all read it. */
export interface Operation<Body = unknown, Current = unknown, I extends Item = Item> {
  method: Method;
  /** As the validator sheet names it. */
  resource: string;
  summary: string;
  /** The API's base path, with its version. */
  api: string;
  routes: readonly Route[];
  /** The status of success. */
  status: number;
  request?: Shape<Body>;
  /** The body comes as the JSON part of multipart/mixed, beside a file. */
  multipart?: boolean;
  /** Past this size of the file, the server stops reading and answers 413. Default: `LIMITS.fileBytes`. */
  maxFileBytes?(policy: Policy): number;
  /** A PATCH that takes no If-Match. */
  unconditional?: boolean;
  /** Tells this operation from a body alone. */
  recognises?(body: Readonly<Record<string, unknown>>): boolean;
  items?(context: RuleContext<Body, Current>): readonly I[];
  /** The synchronous checks, in the order in which their failures are reported. */
  bindings: readonly Binding<RuleContext<Body, Current>, I>[];
  /** Formal verification: what is checked after a 202. */
  verification?: readonly Binding<RuleContext<Body, Current>, I>[];
  /** Errors that the text lists for this operation and that no request causes. They can be forced. */
  otherErrors?: readonly Rule[];
  /** Where its own table of errors numbers a shared fault differently. */
  ownCodes?: Readonly<Partial<Record<WireFault, number>>>;
  /** Where that table words a shared fault's `reason` differently. */
  ownReasons?: Readonly<Partial<Record<WireFault, string>>>;
  /** It runs another operation's rules, and the validator sheet has no rows for it. */
  twin?: boolean;
  /** It checks and answers `fields` itself, in the way that this says. */
  ownFields?: string;
  /** It says where the simulator posts, so a server keeps it behind the control API's guard. */
  steers?: boolean;
  /** The network owner is the caller, so the simulator does not serve it. */
  servedByOperator?: boolean;
  /** Set by its profile. Left out, MWDK's. */
  conventions?: Conventions;
  /** Set by a profile that borrows it from another network owner's text. Each of its violations is then assumed. */
  assumed?: boolean;
}

export const conventionsOf = (operation: Operation): Conventions => operation.conventions ?? mwdkConventions;

/** Whether it needs If-Match. */
export const isConditional = (operation: Operation): boolean =>
  operation.method === 'PATCH' && !operation.unconditional && conventionsOf(operation).ifMatch;

/** As `validate` takes it: `POST productOrder`. */
export const nameOf = (operation: Pick<Operation, 'method' | 'resource'>): string =>
  `${operation.method} ${operation.resource}`;

/** Generous about stray spaces, so that such a body is recognised and then told of its fault. */
export const hasType = (body: Readonly<Record<string, unknown>>, type: string): boolean =>
  [body['@type'], body['@baseType']].some((name) => typeof name === 'string' && name.trim() === type);
