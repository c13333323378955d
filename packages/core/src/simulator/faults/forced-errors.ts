import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import type { Rule } from '../../base/rulebook/rule.ts';
import { FORCED_HINT, WIRE_FAULTS, type Violation } from '../../base/wire/error.ts';
import { ControlError } from '../engine/control-error.ts';

function errorsOf(operation: Operation) {
  const entryOf = ({ id, status, code, messages }: Rule) => ({ rule: id, status, code, message: messages[0] });
  const rules = operation.bindings.map(({ rule }) => rule);
  return [
    // These come first, because an API may give a common code its own meaning.
    ...(operation.otherErrors ?? []).map(entryOf),
    ...Object.entries(WIRE_FAULTS).map(([rule, [status, code, message]]) => ({ rule, status, code, message })),
    // A warning may borrow the code of a rule, and must not hide that rule.
    ...[...rules.filter(({ warning }) => !warning), ...rules.filter(({ warning }) => warning)].map(entryOf),
  ];
}

/** Returns the operation's error with this code. `status` is needed only where two errors share a code. */
export function forcedViolation(operation: Operation, { code, status }: { code: number; status?: number }): Violation {
  const listed = errorsOf(operation);
  const found = listed.find((entry) => entry.code === code && entry.status === (status ?? entry.status));
  if (found) return { ...found, pointer: '', hint: FORCED_HINT, assumed: false };
  const known = [...new Set(listed.map((entry) => `${entry.status}/${entry.code}`))].join(', ');
  throw new ControlError(400, `${nameOf(operation)} has no such error. It has: ${known}.`);
}
