import { onTestFinished, vi } from 'vitest';

/** Silences a method of the console for one test, and returns its spy. */
export function silenced(method) {
  const spy = vi.spyOn(console, method).mockReturnValue();
  onTestFinished(() => spy.mockRestore());
  return spy;
}
