// Calls the operator's `activate`, and turns what it returns or throws into a result.
import { crossRefOf, type StoredOrder, type TaskResult } from '@mwdk/core/activator';
import { REJECTION } from '@mwdk/core/apis';
import { decodeSettings, id, integer, isObject, label, mapOf, struct, text } from '@mwdk/core/wire';
import { within } from '../content/network.ts';
import { emit } from '../hooks.ts';
import { createLimiter } from './limiter.ts';
import { reporterOf, SERVICE_ORDER, type ActivatorOptions } from './options.ts';

const CONCURRENCY = 20;

const outcome = struct(
  {},
  {
    error: struct({ reason: label() }, { code: integer(0, 2 ** 31 - 1), message: text() }),
    characteristics: mapOf(text(256)),
  },
);

function resultFrom(returned: unknown): TaskResult {
  // If `false` counted as a success, the technician would leave a device that does not work.
  if (returned === false) throw new TypeError('activate returned false. Return { error: { reason } }, or throw.');
  if (!isObject(returned)) return {};
  const { error, characteristics } = returned;
  const checked = decodeSettings(outcome, { error, characteristics }, 'outcome of activate');
  if (!Object.keys(checked.characteristics ?? {}).every(id.is))
    throw new TypeError(`A characteristic's name is ${id.name}.`);
  if (!checked.error) return { characteristics: checked.characteristics };
  const { code = REJECTION.code, reason, message = reason } = checked.error;
  return { error: { code, reason, message } };
}

/** Returns a function that returns a result for each device of an order. It rejects only when `stop` aborts. */
export function createActivation(options: ActivatorOptions) {
  const limited = createLimiter(options.concurrency ?? CONCURRENCY);
  const report = reporterOf(options);

  return ({ request: serviceOrder, tasks }: StoredOrder, timeLeft: number, stop: AbortSignal) => {
    const { externalId } = serviceOrder;
    const crossRef = crossRefOf(serviceOrder);

    return Promise.all(
      tasks.map(async (task, index): Promise<TaskResult> => {
        const action = serviceOrder.orderItem[index]?.action === 'modify' ? 'modify' : 'add';
        let run: { signal: AbortSignal; startedAt: number } | undefined;

        async function call(signal: AbortSignal): Promise<TaskResult> {
          run = { signal, startedAt: performance.now() };
          return resultFrom(
            await options.activate({ ...structuredClone({ ...task, serviceOrder }), action, crossRef, signal }),
          );
        }

        function ended(result: TaskResult): TaskResult {
          const durationMs = run && Math.round(performance.now() - run.startedAt);
          const outcome = result.error ? 'failed' : 'handled';
          emit(options, {
            type: 'event',
            source: 'activator',
            eventType: SERVICE_ORDER,
            eventId: externalId,
            outcome,
            durationMs,
          });
          return result;
        }

        try {
          if (timeLeft <= 0) throw new Error('The time ran out before activate could be called.');
          // The wait for a turn uses up the order's time, but not `timeoutMs`. A call that times out frees its place.
          return ended(
            await within(timeLeft, stop, (signal) =>
              limited(signal, () => within(options.timeoutMs ?? timeLeft, signal, call)),
            ),
          );
        } catch (error) {
          stop.throwIfAborted();
          // The error may reveal the operator's internals, so none of it is sent to the network owner.
          const message =
            (run?.signal.aborted ?? true) ? 'The activation ran out of time.' : 'The activation ended in an error.';
          await report({ type: 'activationFailed', message, externalId, error });
          return ended({ error: { code: REJECTION.code, reason: 'Network function activation failed.', message } });
        }
      }),
    );
  };
}
