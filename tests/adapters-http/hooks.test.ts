import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { callHook, problemReporter } from '../../packages/adapters-http/src/hooks.ts';

const secret = new Error('Klient Testowy');
const failing = {
  throws: () => {
    throw secret;
  },
  rejects: () => Promise.reject(secret),
};
const problem = { type: 'handlerFailed', message: 'It failed.', eventId: 'e1', error: secret };
const printed = () => vi.mocked(console.warn).mock.calls.flat();

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each(Object.entries(failing))('a hook that %s is named on the console, without its error', async (_, hook) => {
  callHook('onWarning', hook);
  await vi.runAllTimersAsync();
  expect(printed()).toEqual(['mwdk: the hook onWarning failed.']);
});

test.each(Object.entries({ ...failing, hangs: () => new Promise(() => undefined) }))(
  'a problem goes to the console if onProblem %s',
  async (_, onProblem) => {
    const reported = problemReporter('listener', { onProblem })(problem);
    await vi.runAllTimersAsync();
    await reported;
    expect(printed()).toEqual(['mwdk listener: handlerFailed in event e1: It failed.']);
  },
);

test('onProblem receives the error, and onTelemetry does not', async () => {
  const [onProblem, onTelemetry] = [vi.fn(), vi.fn()];
  await problemReporter('listener', { onProblem, onTelemetry })(problem);
  expect(onProblem.mock.calls).toEqual([[problem]]);
  expect(onTelemetry.mock.calls).toStrictEqual([
    [{ type: 'problem', source: 'listener', problem: 'handlerFailed', message: 'It failed.', eventId: 'e1' }],
  ]);
  expect(printed()).toEqual([]);
});
