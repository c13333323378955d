import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import type { Rule } from '../../base/rulebook/rule.ts';
import { WIRE_FAULTS, type Violation } from '../../base/wire/error.ts';
import { ControlError } from '../engine/control-error.ts';

function errorsOf(operation: Operation) {
  const entryOf = ({ id, status, code, messages }: Rule) => ({ rule: id, status, code, message: messages[0] });
  return [
    // First, as an API may give a shared code a meaning of its own.
    ...(operation.otherErrors ?? []).map(entryOf),
    ...Object.entries(WIRE_FAULTS).map(([rule, [status, code, message]]) => ({ rule, status, code, message })),
    ...operation.bindings.map(({ rule }) => entryOf(rule)),
  ];
}

/** One of the errors that an operation can give, whatever the call holds. `status` is needed only where a code has two. */
export function forcedViolation(operation: Operation, { code, status }: { code: number; status?: number }): Violation {
  const listed = errorsOf(operation);
  const found = listed.find((entry) => entry.code === code && entry.status === (status ?? entry.status));
  if (found) return { ...found, pointer: '', hint: 'This error was forced through the control API.', assumed: false };
  const known = [...new Set(listed.map((entry) => `${entry.status}/${entry.code}`))].join(', ');
  throw new ControlError(400, `${nameOf(operation)} has no such error. It has: ${known}.`);
}
