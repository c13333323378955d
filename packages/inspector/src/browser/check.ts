import { parseExactJson } from '@mwdk/core/wire';
import type { Responses } from '../server/routes.ts';
import { send, type PageConfig } from './calls.ts';
import { h, region } from './dom.ts';
import { messageOf, type View } from './live.ts';
import { faults, labelled, quiet, select } from './parts.ts';

function verdict(result: Responses['check'] | string) {
  if (typeof result === 'string') return h('p', { class: 'trouble' }, result);
  const { operation, violations, rejections, warnings } = result;
  const warned = warnings.length > 0 && faults(warnings, true);
  if (violations.length > 0) return [h('h2', {}, `${operation} would be refused`), faults(violations), warned];
  if (rejections.length === 0)
    return [
      h('h2', {}, warned ? `${operation} would be accepted, with a warning` : `${operation} breaks no rule`),
      warned,
    ];
  return [h('h2', {}, `${operation} would be accepted, and then rejected`), faults(rejections), warned];
}

export function checkView({ operations, operators }: PageConfig): View {
  const operation = select([{ value: '', text: 'detect from the body' }, ...operations.map((value) => ({ value }))]);
  const sender = select(operators.map(({ id }) => ({ value: id })));
  const target = h('input', { size: '16' });
  const text = h('textarea', { rows: '20', required: true, spellcheck: 'false' });
  const result = h(
    'div',
    { class: 'card', role: 'status', 'aria-label': 'Verdict' },
    quiet("The rules run against the simulator's current time and resources. Nothing is stored."),
  );
  const show = region(result, verdict);

  async function check(): Promise<Responses['check']> {
    const body: unknown = parseExactJson(text.value);
    const [name, id] = [operation.value || undefined, target.value.trim() || undefined];
    return send('POST', 'page/check', { operation: name, sender: sender.value, id, body });
  }
  const submit = (event: Event) => {
    event.preventDefault();
    const causeOf = (error: unknown) => (error instanceof SyntaxError ? 'This is not JSON. ' : '') + messageOf(error);
    check().then(show, (error: unknown) => show(causeOf(error)));
  };

  const options = [labelled('Operation', operation), labelled('Sender', sender), labelled('Id, for a PATCH', target)];
  const form = h(
    'form',
    { class: 'stack', submit },
    h('div', { class: 'row' }, options),
    labelled('Request body', text),
    h('div', {}, h('button', { class: 'primary' }, 'Check')),
  );
  return { element: h('div', { class: 'pair' }, form, h('div', {}, result)) };
}
