// A rule's cases live beside it, in a `*.cases.ts` file whose default export is a list of these.
// rule-cases.test.ts runs them all, and fails for any rule or binding row that lacks a passing and a failing one.
import { defaultWorld, factsOf } from 'mwdk';

export const NOW = '2026-12-22T09:00:00+01:00';

/** The default world, in which nothing has been booked, qualified or ordered yet. */
export const worldFacts = { ...factsOf(defaultWorld), appointments: [], orders: [], qualifications: [] };

/** A copy of `body` with a value put at each JSON pointer. `undefined` removes the field; `-` appends to a list. */
export function edit(body, changes) {
  const copy = structuredClone(body);
  for (const [pointer, value] of Object.entries(changes)) {
    const path = pointer.split('/').slice(1);
    const key = path.pop();
    const parent = path.reduce((node, step) => node[step], copy);
    if (key === '-') parent.push(structuredClone(value));
    else if (value !== undefined) parent[key] = structuredClone(value);
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else Reflect.deleteProperty(parent, key);
  }
  return copy;
}

/**
 * Makes the cases of one operation. `options` are `validate`'s; a case's own are laid over them, and its facts over theirs.
 * - `passes(rule, name, body, options?)`: the rule runs, is decided, and finds nothing.
 * - `fails(rule, name, body, expected, options?)`: it finds `expected`, which has at least `message` and `pointer`.
 */
export function casesOf(operation, options = { now: NOW, sender: '4', facts: worldFacts }) {
  const make = (rule, name, body, expected, more = {}) => ({
    operation,
    rule,
    name,
    body,
    expected,
    options: { ...options, ...more, facts: { ...options.facts, ...more.facts } },
  });
  return { passes: (rule, name, body, more) => make(rule, name, body, undefined, more), fails: make };
}
