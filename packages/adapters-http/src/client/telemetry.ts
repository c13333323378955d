// Reports the client's requests to `onTelemetry`.
import { emit, type TelemetryOptions } from '../hooks.ts';
import { ConnectionError, MwdkError, UnknownOutcomeError } from './error.ts';

function outcomeOf(error: unknown) {
  if (error instanceof UnknownOutcomeError) return 'unknown';
  if (error instanceof ConnectionError || !(error instanceof MwdkError)) return 'failed';
  return error.violations.length > 0 || (error.status >= 400 && error.status < 500) ? 'refused' : 'failed';
}

/** Starts timing a request. Call one of the returned functions when it ends. */
export function startCall(options: TelemetryOptions, operation: string) {
  const start = performance.now();
  const call = () => ({ type: 'call', source: 'client', operation, durationMs: performance.now() - start }) as const;
  return {
    answered: (status: number) => emit(options, { ...call(), status, outcome: status === 412 ? 'refused' : 'ok' }),
    failed(error: unknown): void {
      const { status, code, requestId, failure } = error instanceof MwdkError ? error : ({} as Partial<MwdkError>);
      emit(options, { ...call(), outcome: outcomeOf(error), status: status || undefined, code, requestId, failure });
    },
  };
}
