import type { ActiveFault } from '@mwdk/core';
import { send, type PageConfig } from './calls.ts';
import { h, region } from './dom.ts';
import { openForm } from './form.ts';
import { perform, type View } from './live.ts';
import { button, quiet, table } from './parts.ts';

const clear = (path: string, notice: string) => perform(() => send('DELETE', path).then(() => notice));

function rowOf({ id, type, times, struck, matched, seed, ...settings }: ActiveFault) {
  const shown = Object.entries(settings).map(([name, value]) => `${name}: ${[value].flat().join(' to ')}`);
  return [
    h('strong', {}, type),
    shown.join(' · '),
    times === 'always' ? `${struck}, with no limit` : `${struck} of ${times}`,
    button('Remove', () => clear(`faults/${id}`, 'The fault is removed.'), { 'data-key': `remove ${id}` }),
  ];
}

const list = (faults: readonly ActiveFault[]) =>
  faults.length === 0
    ? quiet('No fault is set. A fault makes the next matching calls or notifications go wrong.')
    : table(['Type', 'Settings', 'Fired', 'Action'], faults.map(rowOf));

export function faultsView({ faultForm }: PageConfig): View {
  const submit = (fault: object) => send('POST', 'faults', fault).then(() => 'The fault is set.');
  const add = button(
    'Set a fault…',
    () => openForm({ title: 'Set a fault', variants: faultForm, action: 'Set', submit }),
    {
      class: 'primary',
    },
  );
  const removeAll = button('Remove all', () => clear('faults', 'All faults are removed.'));
  const body = h('div', { class: 'card' });
  const show = region(body, list);
  return {
    element: h('div', { class: 'stack' }, h('div', { class: 'row' }, add, removeAll), body),
    async refresh() {
      const faults = await send<ActiveFault[]>('GET', 'faults');
      return () => show(faults);
    },
  };
}
