import type { SimulatorWarning } from '@mwdk/core';
import { send, type PageConfig } from './calls.ts';
import { h, region } from './dom.ts';
import type { View } from './live.ts';
import { quiet, table } from './parts.ts';
import { currentRoute } from './route.ts';

export function warningsView({ strict }: PageConfig): View {
  const none = strict
    ? 'There is no warning. This simulator is strict, so it refuses such requests: see Requests.'
    : 'No accepted request has raised a warning.';
  const list = (warnings: readonly SimulatorWarning[]) =>
    warnings.length === 0
      ? quiet(none)
      : table(
          ['Rule', 'Operator', 'Operation', 'What to change', 'Count'],
          warnings.map(({ rule, operator, operation, pointer, hint, count }) => [
            h('strong', {}, rule),
            operator,
            h('code', {}, operation),
            [pointer && h('div', {}, h('code', {}, pointer)), hint],
            String(count),
          ]),
        );
  const element = h('div', { class: 'card' });
  const show = region(element, list);
  return {
    element,
    async refresh() {
      const { operator } = currentRoute();
      const warnings = await send<SimulatorWarning[]>('GET', 'warnings');
      return () => show(warnings.filter((each) => !operator || each.operator === operator));
    },
  };
}
