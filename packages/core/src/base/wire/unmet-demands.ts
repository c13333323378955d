// Finds the demands of a codec that a body does not meet. The walk is compiled once for each codec, and visits only
// the fields that have a demand in them.
import { isObject, pointerTo, type JsonObject } from './json.ts';
import { LIMITS } from './limits.ts';
import { DescribedType, type Demand, type Shape } from './shape.ts';

type Path = (string | number)[];

export interface UnmetDemand {
  path: Readonly<Path>;
  pointer: string;
  hint: string;
}

interface Found {
  path: Path;
  hint: string;
}

/** Adds to `found` what a value does not meet. Each path starts at that value, so a body with no fault builds none. */
type Walk = (value: unknown, parent: JsonObject, found: Found[]) => void;

function walkOfDemand({ kind, field, hint }: Demand): Walk {
  return (value, parent, found) => {
    // In a merge patch, null removes the field, which only the provider may do to its own.
    const absent = value === undefined || (value === null && kind !== 'provider');
    if (absent !== (kind === 'missing')) return;
    const text = hint(value, parent);
    if (text !== undefined) found.push({ path: field === undefined ? [] : [field], hint: text });
  };
}

function step(walk: Walk, key: string | number, value: unknown, parent: JsonObject, found: Found[]) {
  const before = found.length;
  walk(value, parent, found);
  for (let index = before; index < found.length; index++) found[index]?.path.unshift(key);
}

function walkOfParts({ definition }: DescribedType<unknown>, kind: Demand['kind']): Walk | undefined {
  if (definition.form === 'list') {
    const item = walkOf(definition.item, kind);
    if (!item) return undefined;
    return (value, parent, found) => {
      if (Array.isArray(value)) value.forEach((entry, index) => step(item, index, entry, parent, found));
    };
  }
  if (definition.form === 'choice') {
    const { options, pick } = definition;
    const walks = new Map(options.map((option) => [option, walkOf(option, kind)]));
    if (!pick || ![...walks.values()].some(Boolean)) return undefined;
    return (value, parent, found) => walks.get(pick(value))?.(value, parent, found);
  }
  if (definition.form === 'scalar') return undefined;
  const fields = Object.entries({ ...definition.optional, ...definition.required }).flatMap(([key, field]) => {
    const walk = walkOf(field, kind);
    return walk ? [{ key, walk }] : [];
  });
  if (fields.length === 0) return undefined;
  return (value, _, found) => {
    if (!isObject(value)) return;
    for (const { key, walk } of fields) {
      const field = value[key];
      if (field !== undefined || kind === 'missing') step(walk, key, field, value, found);
    }
  };
}

const compiled = new WeakMap<Shape, Partial<Record<Demand['kind'], Walk | null>>>();

function compile(codec: DescribedType<unknown>, kind: Demand['kind']): Walk | null {
  const own = codec.demands.filter((demand) => demand.kind === kind).map(walkOfDemand);
  const walks = [...own, walkOfParts(codec, kind)].filter((walk) => walk !== undefined);
  if (walks.length <= 1) return walks[0] ?? null;
  return (value, parent, found) => {
    for (const walk of walks) walk(value, parent, found);
  };
}

/** Returns null if there is no demand of this kind in the codec. */
function walkOf(codec: Shape | undefined, kind: Demand['kind']): Walk | null {
  if (!(codec instanceof DescribedType)) return null;
  let walks = compiled.get(codec);
  if (!walks) compiled.set(codec, (walks = {}));
  if (walks[kind] === undefined) walks[kind] = compile(codec, kind);
  return walks[kind];
}

export const hasDemands = (codec: Shape | undefined, kind: Demand['kind']): boolean => walkOf(codec, kind) !== null;

function allUnmet(codec: Shape | undefined, kind: Demand['kind'], body: unknown): UnmetDemand[] {
  const found: Found[] = [];
  walkOf(codec, kind)?.(body, {}, found);
  return found.map(({ path, hint }) => ({
    path,
    pointer: pointerTo(...path),
    hint: kind === 'missing' ? `Add ${path.at(-1)}: ${hint}.` : hint,
  }));
}

/** Returns the unmet demands of one kind. The body must match the codec. */
export const unmetDemands = (codec: Shape | undefined, kind: Demand['kind'], body: unknown): UnmetDemand[] =>
  allUnmet(codec, kind, body).slice(0, LIMITS.errorDetails);

/** Returns a copy in which the value at `path` is changed, or left out if `change` returns undefined. */
function changedAt(value: unknown, [key, ...rest]: Readonly<Path>, change: (found: unknown) => unknown): unknown {
  if (key === undefined) return change(value);
  if (Array.isArray(value)) {
    const entry = changedAt(value[key as number], rest, change);
    return entry === undefined ? value.toSpliced(key as number, 1) : value.with(key as number, entry);
  }
  if (!isObject(value) || !Object.hasOwn(value, key)) return value;
  const { [key]: before, ...others } = value;
  const entry = changedAt(before, rest, change);
  return entry === undefined ? others : { ...value, [key]: entry };
}

/** Returns the body without what only the provider sets. The body itself is not changed. */
function withoutProviderFields<Body>(codec: Shape | undefined, body: Body): Body {
  const paths = new Map(allUnmet(codec, 'provider', body).map(({ pointer, path }) => [pointer, path]));
  // The last goes first, so that removing a list's entry does not shift the paths that are left.
  return [...paths.values()].reduceRight<unknown>((kept, path) => changedAt(kept, path, () => undefined), body) as Body;
}

/** Returns a request's body as the provider stores it: without its own fields, and with ids and quantities as text. */
export function asStored<Body>(codec: Shape | undefined, body: Body): Body {
  const numbers = allUnmet(codec, 'text', body);
  const withText = numbers.reduce<unknown>((kept, { path }) => changedAt(kept, path, String), body);
  return withoutProviderFields(codec, withText as Body);
}
