import type { CatalogIndex, ProductType } from '../../apis/catalog/catalog.ts';
import type { Policy } from '../../registry/policy.ts';
import type { Calendar } from '../calendar/calendar.ts';
import type { Instant } from '../calendar/time.ts';
import { given, lacking, type FactSource, type FactReader, type Lookup } from './facts.ts';
import { defaultLevelOf, levelOf, type RuleIdentity, type RuleLevel } from './level.ts';
import type { Table } from './table.ts';

/** The file part of a multipart request. */
export interface FilePart {
  bytes: Uint8Array;
  name?: string;
  contentType?: string;
  /** The type in its Content-Disposition, such as `attachment`. */
  disposition?: string;
}

/** A request, apart from its body. */
export interface Envelope {
  /** The calling operator: the TMF_REQUEST_SENDER header. */
  sender?: string;
  /** The request's headers. */
  headers?: Readonly<Record<string, string | undefined>>;
  /** The request's query parameters. */
  query?: Readonly<Record<string, string | undefined>>;
  /** The variable parts of the path, such as `id`. */
  params?: Readonly<Record<string, string | undefined>>;
  /** The file of a multipart request. */
  file?: FilePart;
  /** The resource that a PATCH changes. */
  current?: unknown;
}

export interface RuleEnvironment {
  now: Instant | undefined;
  policy: Policy;
  calendar: Calendar;
  catalog: CatalogIndex;
  facts: FactSource;
  strict?: boolean;
}

export function headerIn(headers: Envelope['headers'], name: string): string | undefined {
  const wanted = name.toLowerCase();
  return headers?.[wanted] ?? Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === wanted)?.[1];
}

// With no facts, `one` and `all` always throw, and V8 does not optimise such a function. So their lookups are built here.
const byId = (table: Table, id: string): Lookup => ({ table, id });
const byKey = (table: Table, key: string): Lookup => ({ table, key });

interface Result {
  inputs: readonly unknown[];
  value: unknown;
  assumedCatalogReads: number;
}

/** A request and all that is known around it: the one argument of a check. */
export class RuleContext<Body = unknown, Current = unknown> implements FactReader {
  /** How often the running check has read a catalog that is not the service's own. The runner resets it between checks. */
  assumedCatalogReads = 0;
  /** The request's body. The runner replaces it with what the operation's `resolve` returns. */
  body: Body;
  readonly policy: Policy;
  readonly calendar: Calendar;
  private readonly setsLevels: boolean;
  private readonly results = new Map<unknown, Result>();

  constructor(
    readonly sentBody: Body,
    private readonly envelope: Envelope,
    private readonly environment: RuleEnvironment,
  ) {
    this.body = sentBody;
    this.policy = environment.policy;
    this.calendar = environment.calendar;
    this.setsLevels = Object.keys(this.policy.rules).length > 0;
  }

  get now(): Instant {
    return given(this.environment.now, 'now');
  }

  get sender(): string {
    return given(this.envelope.sender, 'sender');
  }

  get current(): Current {
    return given(this.envelope.current, 'current') as Current;
  }

  get file(): FilePart {
    return given(this.envelope.file, 'file');
  }

  get query(): NonNullable<Envelope['query']> {
    return given(this.envelope.query ?? (this.envelope.params && {}), 'query');
  }

  get catalog(): CatalogIndex {
    if (this.environment.catalog.assumed) this.assumedCatalogReads++;
    return this.environment.catalog;
  }

  levelOf(rule: RuleIdentity): RuleLevel {
    return this.setsLevels ? levelOf(rule, this.environment) : defaultLevelOf(rule, this.environment.strict);
  }

  isOff(rule: RuleIdentity): boolean {
    return this.setsLevels && this.levelOf(rule) === 'off';
  }

  /** Returns the same context for another body, such as the resource that a patch would leave. */
  withBody<Other>(body: Other): RuleContext<Other> {
    return new RuleContext(body, { sender: this.envelope.sender }, this.environment);
  }

  param(name: string): string | undefined {
    return this.envelope.params?.[name];
  }

  header(name: string): string | undefined {
    return headerIn(given(this.envelope.headers, 'headers'), name);
  }

  /** A specification's type. Types do not vary between catalogs, so reading one does not make a finding assumed. */
  productTypeOf(specification: string): ProductType | undefined {
    return this.environment.catalog.specification(specification)?.type;
  }

  one<Row>(table: Table<Row>, id: string): Row | undefined {
    return this.rows(byId(table, id))[0] as Row | undefined;
  }

  all<Row>(table: Table<Row>, key: string): readonly Row[] {
    return this.rows(byKey(table, key)) as readonly Row[];
  }

  /** Returns what `compute` last returned in this context, if that was for the same inputs. See `memoized`. */
  resultOf<Inputs extends unknown[], A>(compute: (context: this, ...inputs: Inputs) => A, inputs: Inputs): A {
    const known = this.results.get(compute);
    if (known?.inputs.length === inputs.length && known.inputs.every((input, index) => input === inputs[index])) {
      this.assumedCatalogReads += known.assumedCatalogReads;
      return known.value as A;
    }
    const readsBefore = this.assumedCatalogReads;
    const value = compute(this, ...inputs);
    this.results.set(compute, { inputs, value, assumedCatalogReads: this.assumedCatalogReads - readsBefore });
    return value;
  }

  private rows(lookup: Lookup): readonly unknown[] {
    return this.environment.facts(lookup) ?? lacking(`facts.${lookup.table.name}`, lookup);
  }
}

/**
 * Lets the checks of one request share a function's result, which they must not change. Nothing outlives the context.
 * A call that lacks a fact throws and so is not kept, because the simulator loads the fact and calls again.
 */
export const memoized =
  <Context extends RuleContext, Inputs extends unknown[], A>(compute: (context: Context, ...inputs: Inputs) => A) =>
  (context: Context, ...inputs: Inputs): A =>
    context.resultOf(compute, inputs);
