// The page asks again each second. That sees other instances' changes too, and holds no connection open.
import { h } from './dom.ts';

const POLL_MS = 1000;

/** One tab of the page. `refresh` gives the way to show what it fetched, which is dropped if the reader has moved on. */
export interface View {
  element: HTMLElement;
  refresh?(): Promise<() => void>;
}

export const trouble = h('p', { class: 'trouble', role: 'alert' });
export const notice = h('p', { class: 'notice', role: 'status' });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

let watched: readonly View[] = [];
let round = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

export async function refresh(): Promise<void> {
  const mine = ++round;
  clearTimeout(timer);
  const results = document.hidden ? [] : await Promise.allSettled(watched.map(async (view) => view.refresh?.()));
  if (mine !== round) return;
  timer = setTimeout(() => void refresh(), POLL_MS);
  const failure = results.find((result) => result.status === 'rejected');
  const message = failure ? messageOf(failure.reason) : '';
  if (trouble.textContent !== message) trouble.textContent = message;
  for (const result of results) if (result.status === 'fulfilled') result.value?.();
}

export function watch(...views: View[]): void {
  watched = views;
  void refresh();
}

let fading: ReturnType<typeof setTimeout> | undefined;
let busy = false;

export function tell(text: string, isFailure = false): void {
  notice.textContent = text;
  notice.classList.toggle('bad', isFailure);
  clearTimeout(fading);
  fading = setTimeout(() => notice.replaceChildren(), isFailure ? 15_000 : 4000);
}

/** Steers the simulator and says how it went. One deed runs at a time, so a double click does it once. */
export async function perform(deed: () => Promise<string>, failed = (text: string) => tell(text, true)) {
  if (busy) return;
  busy = true;
  document.body.classList.add('busy');
  await deed().then(tell, (error: unknown) => failed(messageOf(error)));
  await refresh();
  busy = false;
  document.body.classList.remove('busy');
}
