// What can be made to go wrong, as the control API takes it.
import { notificationsOf } from '../../base/lifecycle/resource.ts';
import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import type { KnownOrString } from '../../base/wire/known-or-string.ts';
import {
  choice,
  id,
  idOrNumber,
  integer,
  label,
  oneOf,
  scalar,
  struct,
  type Shape,
  type TypeOf,
} from '../../base/wire/shape.ts';
import type { NotificationName, ResourceName } from '../../registry/concepts.ts';
import type { OperationName } from '../../registry/profile/operation-names.ts';
import { operatorIn } from '../delivery/endpoints.ts';
import type { SimulatorConfig } from '../engine/config.ts';
import { ControlError, controlInput } from '../engine/control-error.ts';
import { forcedViolation } from './forced-errors.ts';

/** A length of time, or a range from which one is picked at random each time. */
export type Span = number | readonly [least: number, most: number];

function span(most: number): Shape<Span> {
  const { is } = integer(0, most);
  return scalar(
    `a whole number from 0 to ${most}, or [least, most]`,
    {},
    (value) =>
      is(value) || (Array.isArray(value) && value.length === 2 && is(value[0]) && is(value[1]) && value[0] <= value[1]),
  );
}

const common = {
  operator: id,
  times: choice((value) => typeof value !== 'string', integer(1), oneOf('always')),
  chance: scalar<number>('a number above 0, up to 1', {}, (v) => typeof v === 'number' && v > 0 && v <= 1),
  seed: idOrNumber,
};
const ofCalls = { ...common, operation: label() };
const ofNotifications = { ...common, eventType: label(), resource: id };
const timed = { ...ofNotifications, seconds: span(30 * 86_400) };

export const faultCodecs = {
  error: struct(
    { operation: label(), code: integer(-1) },
    { type: oneOf('error'), status: integer(400, 599), ...common },
  ),
  latency: struct({ type: oneOf('latency'), ms: span(600_000) }, ofCalls),
  drop: struct({ type: oneOf('drop') }, ofCalls),
  repeat: struct({ type: oneOf('repeat') }, timed),
  delay: struct({ type: oneOf('delay') }, timed),
  reorder: struct({ type: oneOf('reorder') }, timed),
  lose: struct({ type: oneOf('lose') }, ofNotifications),
};

export type FaultType = keyof typeof faultCodecs;

/**
 * A failure that the simulator causes in the next matching calls (`error`, `latency`, `drop`) or notifications
 * (`repeat`, `delay`, `reorder`, `lose`). It fires once unless `times` says otherwise, and each time with the given
 * `chance`.
 */
export type Fault = TypeOf<(typeof faultCodecs)[FaultType]>;

type WithFields<F, Fields> = { [Name in keyof F]: Name extends keyof Fields ? Fields[Name] : F[Name] };

/** A `Fault` whose names the compiler checks, as far as they are literals. */
export type CheckedFault<Operation extends string, EventType extends string, Resource extends string> = WithFields<
  Fault,
  {
    operation: KnownOrString<Operation, OperationName>;
    eventType: KnownOrString<EventType, NotificationName>;
    resource: KnownOrString<Resource, ResourceName>;
  }
>;

function requireAmong(what: string, given: string | undefined, known: readonly string[]): void {
  if (given === undefined || known.includes(given)) return;
  throw new ControlError(400, `There is no ${what} ${quote(given)}. Use one of: ${[...new Set(known)].join(', ')}.`);
}

/** Refuses a fault that could never fire, because a test would then pass without meeting it. */
export function checkedFault(given: unknown, config: SimulatorConfig, operations: readonly Operation[]): Fault {
  const type = isObject(given) && given.type !== undefined ? given.type : 'error';
  requireAmong('fault type', type as string, Object.keys(faultCodecs));
  const fault = controlInput<Fault>(faultCodecs[type as FaultType], given, 'fault');
  const { operator, operation, eventType, resource } = fault as Partial<
    Record<'operator' | 'operation' | 'eventType' | 'resource', string>
  >;
  if (operator !== undefined && !operatorIn(config, operator))
    throw new ControlError(400, `The world has no operator ${quote(operator)}.`);
  requireAmong('operation', operation, operations.map(nameOf));
  requireAmong('eventType', eventType, notificationsOf(config.kinds));
  requireAmong(
    'resource',
    resource,
    config.kinds.map(({ name }) => name),
  );
  if ('code' in fault) forcedViolation(config.profile.operation(fault.operation) as Operation, fault);
  return fault;
}
