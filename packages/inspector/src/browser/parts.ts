// The pieces that several views share.
import type { Violation } from '@mwdk/core';
import { h, type Child } from './dom.ts';
import { go, linkTo } from './route.ts';

/** Shows a time in Warsaw's zone, as the simulator sent it, whatever the browser's zone is. */
export function shownTime(iso: string, seconds = false): string {
  const weekday = new Date(iso.slice(0, 10)).toLocaleDateString('en-GB', { weekday: 'short', timeZone: 'UTC' });
  return `${weekday} ${iso.slice(0, 10)} ${iso.slice(11, seconds ? 19 : 16)}`;
}

export const time = (iso: string | undefined, seconds = false) =>
  iso !== undefined && h('time', { datetime: iso }, shownTime(iso, seconds));

export const badge = (text: string, tone = '') => h('span', { class: `badge ${tone}` }, text);
export const quiet = (...children: Child[]) => h('p', { class: 'quiet' }, children);
export const json = (value: unknown) => h('pre', { tabindex: '0' }, JSON.stringify(value, undefined, 2));
export const card = (title: string, ...children: Child[]) =>
  h('section', { class: 'card', 'aria-label': title }, h('h3', {}, title), children);
export const labelled = (text: string, ...control: Child[]) => h('label', {}, h('span', {}, text), control);

export const button = (text: string, click: () => unknown, more: Parameters<typeof h>[1] = {}) =>
  h('button', { type: 'button', 'data-key': text, click, ...more }, text);

export const select = (options: readonly { value: string; text?: string }[], more: Parameters<typeof h>[1] = {}) =>
  h('select', more, ...options.map(({ value, text = value }) => h('option', { value }, text)));

export const resourceLink = (kind: string, id: string, key: string) =>
  h('a', { href: linkTo({ view: 'resources', kind, of: kind, id }), 'data-key': key }, `${kind} ${id}`);

export const table = (headings: readonly string[], rows: readonly Child[][]) =>
  h(
    'table',
    {},
    h('thead', {}, h('tr', {}, ...headings.map((heading) => h('th', { scope: 'col' }, heading)))),
    h('tbody', {}, ...rows.map((cells) => h('tr', {}, ...cells.map((cell) => h('td', {}, cell))))),
  );

export const pager = (isPaged: boolean, older: number) =>
  h(
    'div',
    { class: 'row' },
    isPaged && button('Newest', () => go({ before: '' })),
    older > 0 && button('Older', () => go({ before: String(older) })),
  );

type Fault = Omit<Violation, 'status' | 'code'> & { status?: number; code: string | number };

export const faults = (all: readonly Fault[], areWarnings = false) =>
  h(
    'ul',
    { class: 'faults' },
    all.map(({ rule, status, code, pointer, message, hint, assumed }) =>
      h(
        'li',
        {},
        h(
          'div',
          {},
          h('strong', {}, rule),
          ' ',
          areWarnings ? badge('warning') : badge(status ? `${status}/${code}` : String(code), 'bad'),
          ' ',
          [assumed && !areWarnings && badge('assumed'), pointer && [' ', h('code', {}, pointer)]],
        ),
        h('div', {}, hint),
        h('div', { class: 'quiet', lang: 'pl' }, message),
      ),
    ),
  );
