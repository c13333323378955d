import type { Policy } from '../../registry/policy.ts';
import { mwdkConventions, type Conventions } from '../wire/conventions.ts';
import type { WireFault } from '../wire/error.ts';
import type { Shape } from '../wire/shape.ts';
import { commonBindings } from './common-warnings.ts';
import type { RuleContext } from './context.ts';
import type { FactReader } from './facts.ts';
import type { Route } from './route.ts';
import type { Binding, Item, Rule } from './rule.ts';

export type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

export type { Route };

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
  /** Returns true if the body looks like a request of this operation. */
  recognises?(body: Readonly<Record<string, unknown>>): boolean;
  /** Returns the body as the rules read it, where a request may give a reference in place of a value. */
  resolve?(body: Body, facts: FactReader): Body;
  items?(context: RuleContext<Body, Current>): readonly I[];
  /** The synchronous checks, in the order in which their failures are reported. */
  bindings: readonly Binding<RuleContext<Body, Current>, I>[];
  /** Formal verification: what is checked after a 202. */
  verification?: readonly Binding<RuleContext<Body, Current>, I>[];
  /** Errors that the text lists for this operation and that no request causes. They can be forced. */
  otherErrors?: readonly Rule[];
  /** Warnings that only a use case can find, and raises with `reportFinding`. The rule reference lists them. */
  otherWarnings?: readonly Rule[];
  /** The codes of common errors, where this operation's table of errors has different ones. */
  ownCodes?: Readonly<Partial<Record<WireFault, number>>>;
  /** The `reason` texts of common errors, where this operation's table of errors has different ones. */
  ownReasons?: Readonly<Partial<Record<WireFault, string>>>;
  /** It runs another operation's rules, and the validator sheet has no rows for it. */
  sharesRules?: boolean;
  /** Set if the handler deals with the `fields` parameter itself. The text describes how. */
  ownFields?: string;
  /** The sub-resources and references that `fields` may name. Most APIs allow none. */
  selectable?: 'all' | readonly string[];
  /** It sets a URL to which the simulator posts, so a server keeps it behind the control API's guard. */
  setsCallbackUrl?: boolean;
  /** The network owner is the caller, so the simulator does not serve it. */
  servedByOperator?: boolean;
  /** Its profile sets this. Default: MWDK's conventions. */
  conventions?: Conventions;
  /** Set by a profile that takes it from another network owner's specification. Each of its violations is then assumed. */
  assumed?: boolean;
}

/** An operation whose method and resource are literal types. */
export interface NamedOperation<
  M extends Method,
  Resource extends string,
  Body = unknown,
  Current = unknown,
  I extends Item = Item,
> extends Operation<Body, Current, I> {
  method: M;
  resource: Resource;
}

/**
 * Defines an operation, and binds the common warnings to it.
 * It takes two calls, so that the name is inferred while the body's type is written out.
 * @example
 * const postOrder = defineOperation('POST', 'productOrder')<OrderRequest>({ summary: 'Place an order', … });
 */
export const defineOperation =
  <M extends Method, Resource extends string>(method: M, resource: Resource) =>
  <Body = unknown, Current = unknown, I extends Item = Item>(
    details: NoInfer<Omit<Operation<Body, Current, I>, 'method' | 'resource'>>,
  ): NamedOperation<M, Resource, Body, Current, I> => ({
    method,
    resource,
    ...details,
    bindings: [...details.bindings, ...commonBindings({ method, ...details })],
  });

export const conventionsOf = (operation: Operation): Conventions => operation.conventions ?? mwdkConventions;

/** Whether it needs If-Match. */
export const isConditional = (operation: Operation): boolean =>
  operation.method === 'PATCH' && !operation.unconditional && conventionsOf(operation).ifMatch;

type Named = Pick<Operation, 'method' | 'resource'>;

/** The literal name of an operation, or of each in a union. */
export type NameOf<O extends Named> = O extends Named ? `${O['method']} ${O['resource']}` : never;

/** Returns the name that `validate` takes, such as `POST productOrder`. */
export const nameOf = <O extends Named>({ method, resource }: O) => `${method} ${resource}` as NameOf<O>;

/** Ignores spaces around the type, so that such a body is recognised and validation can report the spaces. */
export const hasType = (body: Readonly<Record<string, unknown>>, type: string): boolean =>
  [body['@type'], body['@baseType']].some((name) => typeof name === 'string' && name.trim() === type);
