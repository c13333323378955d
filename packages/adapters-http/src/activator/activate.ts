// Calls the operator's `activate`, and turns what it returns or throws into a result.
import type { StoredOrder, TaskResult } from '@mwdk/core/activator';
import { REJECTION } from '@mwdk/core/apis';
import { decodeSettings, id, integer, isObject, label, mapOf, struct, text } from '@mwdk/core/wire';
import { within } from '../content/network.ts';
import { reporterOf, type ActivatorOptions } from './options.ts';

const outcome = struct(
  {},
  {
    error: struct({ reason: label() }, { code: integer(0, 2 ** 31 - 1), message: text() }),
    characteristics: mapOf(text(256)),
  },
);

function resultFrom(returned: unknown): TaskResult {
  // If `false` counted as a success, the technician would leave a device that does not work.
  if (returned === false) throw new TypeError('activate gave false. Give { error: { reason } }, or throw.');
  if (!isObject(returned)) return {};
  const { error, characteristics } = returned;
  const checked = decodeSettings(outcome, { error, characteristics }, 'outcome of activate');
  if (!Object.keys(checked.characteristics ?? {}).every(id.is))
    throw new TypeError(`A characteristic's name is ${id.name}.`);
  if (!checked.error) return { characteristics: checked.characteristics };
  const { code = REJECTION.code, reason, message = reason } = checked.error;
  return { error: { code, reason, message } };
}

/** Returns a result for each device of the order. It rejects only when `stop` aborts. */
export function activateAll(options: ActivatorOptions, order: StoredOrder, timeLeft: number, stop: AbortSignal) {
  const { request: serviceOrder, tasks } = order;
  const crossRef = serviceOrder.orderRelationship?.find(({ type }) => type === 'crossRef')?.id.toString();
  const limit = Math.min(timeLeft, options.timeoutMs ?? Infinity);

  return Promise.all(
    tasks.map(async (task, index): Promise<TaskResult> => {
      const action = serviceOrder.orderItem[index]?.action === 'modify' ? 'modify' : 'add';
      let passedSignal: AbortSignal | undefined;
      try {
        if (limit <= 0) throw new Error('The time ran out before activate could be called.');
        return await within(limit, stop, async (signal) =>
          resultFrom(
            await options.activate({
              ...structuredClone({ ...task, serviceOrder }),
              action,
              crossRef,
              signal: (passedSignal = signal),
            }),
          ),
        );
      } catch (error) {
        stop.throwIfAborted();
        // The error may reveal the operator's internals, so none of it is sent to the network owner.
        const message =
          (passedSignal?.aborted ?? true) ? 'The activation ran out of time.' : 'The activation ended in an error.';
        await reporterOf(options)({ type: 'activationFailed', message, externalId: serviceOrder.externalId, error });
        return { error: { code: REJECTION.code, reason: 'Network function activation failed.', message } };
      }
    }),
  );
}
