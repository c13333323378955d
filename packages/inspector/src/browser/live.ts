// The page polls each second, so it also shows other instances' changes and needs no open connection.
import { h } from './dom.ts';

const POLL_MS = 1000;

/** One tab of the page. `refresh` fetches data and returns a render function, which is skipped if a newer refresh began. */
export interface View {
  element: HTMLElement;
  refresh?(): Promise<() => void>;
}

export const errorBanner = h('p', { class: 'trouble', role: 'alert' });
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
  if (errorBanner.textContent !== message) errorBanner.textContent = message;
  for (const result of results) if (result.status === 'fulfilled') result.value?.();
}

export function watch(...views: View[]): void {
  watched = views;
  void refresh();
}

let fading: ReturnType<typeof setTimeout> | undefined;
let busy = false;

export function showNotice(text: string, isFailure = false): void {
  notice.textContent = text;
  notice.classList.toggle('bad', isFailure);
  clearTimeout(fading);
  fading = setTimeout(() => notice.replaceChildren(), isFailure ? 15_000 : 4000);
}

/** Runs an action and shows its result. Only one runs at a time, so a double click does not repeat it. */
export async function perform(action: () => Promise<string>, failed = (text: string) => showNotice(text, true)) {
  if (busy) return;
  busy = true;
  document.body.classList.add('busy');
  await action().then(showNotice, (error: unknown) => failed(messageOf(error)));
  await refresh();
  busy = false;
  document.body.classList.remove('busy');
}
