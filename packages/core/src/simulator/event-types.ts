// The types of `act`. They are derived from the charts, the kinds and the codecs of the services.
import type { WHDocument } from '../apis/document/codecs.ts';
import type { Ticket } from '../apis/ticket/codecs.ts';
import type { BackOfficeEventOf } from '../base/lifecycle/lifecycle.ts';
import type { Table } from '../base/rulebook/table.ts';
import type { KnownOrString, Literalness } from '../base/wire/known-or-string.ts';
import type { Shape } from '../base/wire/shape.ts';
import type { KnownKind, ResourceName } from '../registry/concepts.ts';
import type { BackOfficeEvent } from './engine/back-office.ts';
import type { KnownService } from './services.ts';

type Handlers = Extract<KnownService, { events: unknown }>['events'][number];
type Openers = Extract<KnownService, { openers: unknown }>['openers'][number];

/** The events that a chart lets the back office send. They have the form of a handler, so one lookup serves both. */
type ChartEvents<Kind extends KnownKind = KnownKind> = Kind extends unknown
  ? { kind: Kind; event: BackOfficeEventOf<Kind['lifecycles'][number]> }
  : never;

/** The members of a union that serve this event of this resource. */
type Serving<Among, Resource, Type> = Among extends { kind: { name: infer Name }; event: infer Event }
  ? [Resource & Name] extends [never]
    ? never
    : [Type & Event] extends [never]
      ? never
      : Among
  : never;

type EventName<Resource> = Serving<ChartEvents | Openers, Resource, string>['event'];

type InputOf<Handler> = Handler extends { input?: Shape<infer Input> } ? Input : never;
type BodyOf<Handler> = Handler extends { kind: { table: Table<infer Row> } } ? WireForm<Row> : never;

/** The rules see more fields of tickets and documents than a response has. */
type WireForm<Row> = Row extends Ticket ? Ticket : Row extends WHDocument ? WHDocument : Row;

/** An entry of a list may be undefined, as `ids[0]` is. */
type WithGaps<Value> = Value extends readonly (infer Entry)[] ? readonly (Entry | undefined)[] : Value;

/** The type that the caller gave a field, if it is wider than the expected one, as `unknown` and `string` may be. */
type Wider<Given, Field, Expected> = Field extends keyof Given
  ? [Expected] extends [Given[Field]]
    ? Given[Field]
    : never
  : never;

/**
 * The compiler refuses only a value that is certainly wrong, and leaves the rest to the codec. No field is required,
 * because the compiler does not see the fields that a spread `Record` adds.
 */
type Lenient<Input, Code extends string, Given> = {
  [Field in keyof Input]?:
    | WithGaps<Input[Field]>
    | Wider<Given, Field, NonNullable<Input[Field]>>
    | (Field extends 'code' ? KnownOrString<Code, never> : never)
    | undefined;
};

type FieldsOf<Resource, Type, Code extends string, Given> = Type extends unknown
  ? [Serving<Handlers | Openers, Resource, Type>] extends [never]
    ? [Serving<ChartEvents, Resource, Type>] extends [never]
      ? // The name is misspelt, and only that should be reported.
        BackOfficeEvent
      : unknown
    : Lenient<InputOf<Serving<Handlers | Openers, Resource, Type>>, Code, Given>
  : never;

/** `Then` if both names are literals, and `Else` if one is a plain string. */
type IfLiterals<Resource extends string, Type extends string, Then, Else> = {
  plain: Else;
  literal: { plain: Else; literal: Then }[Literalness<Resource>];
}[Literalness<Type>];

/** A `BackOfficeEvent` whose names and fields the compiler checks, as far as they are literals. */
export type CheckedEvent<Resource extends string, Type extends string, Code extends string, Given> = {
  /** The kind of resource, such as `productOrder`. */
  resource: KnownOrString<Resource, ResourceName>;
  /** Left out by an event that makes resources, such as `openMassFault`. */
  id?: string;
  /** An event of the resource's machine. */
  type: KnownOrString<Type, EventName<Resource>>;
} & IfLiterals<Resource, Type, FieldsOf<Resource, Type, Code, Given>, BackOfficeEvent> &
  // The first branches are never taken. They only let the compiler infer `Code` and `Given`.
  ([Type] extends [never] ? { type: string; code?: Code | number } : { type: string }) &
  ([Type] extends [never] ? Given | object : unknown);

type ListOf<Opener> = Opener extends unknown ? BodyOf<Opener>[] : never;

/** The resource after the event, or the list of resources that the event made. */
export type EventResult<Resource extends string, Type extends string> = IfLiterals<
  Resource,
  Type,
  BodyOf<Serving<ChartEvents, Resource, Type>> | ListOf<Serving<Openers, Resource, Type>>,
  unknown
>;
