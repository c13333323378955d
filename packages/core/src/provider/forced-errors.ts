import { nameOf, type Operation } from '../rulebook/operation.ts';
import type { Rule } from '../rulebook/rule.ts';
import { Refusal, WIRE_FAULTS, type Violation } from '../wire/error.ts';
import { quote } from '../wire/json.ts';
import { integer, label, struct, type TypeOf } from '../wire/shape.ts';
import { ControlError, controlInput } from './control-error.ts';

const forcedError = struct({ operation: label(), code: integer(-1) }, { status: integer(400, 599), times: integer(1) });

/** An error for the next calls of an operation, whatever they hold. `status` is needed only where a code has two. */
export type ForcedError = TypeOf<typeof forcedError>;

export interface ForcedErrors {
  add(error: ForcedError, operations: readonly Operation[]): void;
  /** Throws the next error that was forced on the operation. */
  strike(operation: Operation): void;
  clear(): void;
}

function errorsOf(operation: Operation) {
  const entryOf = ({ id, status, code, messages }: Rule) => ({ rule: id, status, code, message: messages[0] });
  return [
    // First, as an API may give a shared code a meaning of its own.
    ...(operation.otherErrors ?? []).map(entryOf),
    ...Object.entries(WIRE_FAULTS).map(([rule, [status, code, message]]) => ({ rule, status, code, message })),
    ...operation.bindings.map(({ rule }) => entryOf(rule)),
  ];
}

export function createForcedErrors(): ForcedErrors {
  let waiting: { operation: Operation; violation: Violation; left: number }[] = [];
  return {
    add(error, operations) {
      const { operation: name, code, status, times = 1 } = controlInput(forcedError, error, 'forced error');
      const operation = operations.find((candidate) => nameOf(candidate) === name);
      if (!operation)
        throw new ControlError(
          400,
          `There is no operation ${quote(name)}. Use one of: ${operations.map(nameOf).join(', ')}.`,
        );
      const listed = errorsOf(operation);
      const found = listed.find((entry) => entry.code === code && entry.status === (status ?? entry.status));
      if (!found) {
        const known = [...new Set(listed.map((entry) => `${entry.status}/${entry.code}`))].join(', ');
        throw new ControlError(400, `${name} has no such error. It has: ${known}.`);
      }
      const violation = {
        ...found,
        pointer: '',
        hint: 'This error was forced through the control API.',
        assumed: false,
      };
      waiting.push({ operation, violation, left: times });
    },
    strike(operation) {
      const next = waiting.find((entry) => entry.operation === operation);
      if (!next) return;
      if (--next.left === 0) waiting = waiting.filter((entry) => entry !== next);
      throw new Refusal([next.violation]);
    },
    clear() {
      waiting = [];
    },
  };
}
