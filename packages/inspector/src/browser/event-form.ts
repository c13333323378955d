import type { Field } from '../server/forms.ts';
import { fetchView, send } from './calls.ts';
import { h } from './dom.ts';
import { perform } from './live.ts';
import { button, labelled, select } from './parts.ts';

export interface EventOption {
  event: string;
  description?: string;
  fields: readonly Field[];
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const HINTS: Partial<Record<Field['control'], string>> = { list: ', with commas between', json: ', as JSON' };

function controlFor({ control, required, choices = [] }: Field): Control {
  if (control === 'choice') return select(required ? choices : [{ value: '', text: 'the default' }, ...choices]);
  if (control === 'json') return h('textarea', { required, rows: '3', spellcheck: 'false' });
  const type = control === 'number' ? 'number' : control === 'dateTime' ? 'datetime-local' : 'text';
  return h('input', { required, type });
}

/** Adds Warsaw's UTC offset to the local time from a date picker. */
function inWarsaw(local: string): string {
  const format = new Intl.DateTimeFormat('en', { timeZone: 'Europe/Warsaw', timeZoneName: 'longOffset' });
  const offsetAt = (iso: string) => format.format(new Date(iso)).slice(-6);
  const wall = local.length === 16 ? `${local}:00` : local;
  return wall + offsetAt(wall + offsetAt(`${wall}Z`));
}

function valueOf({ control, path }: Field, text: string): unknown {
  if (control === 'number') return Number(text);
  if (control === 'dateTime') return inWarsaw(text);
  if (control === 'list') return text.split(/[\s,]+/).filter(Boolean);
  try {
    return control === 'json' ? JSON.parse(text) : text;
  } catch {
    throw new Error(`${path.join('.')} is not valid JSON.`);
  }
}

function inputOf(controls: readonly (readonly [Field, Control])[]): object {
  const input: Record<string, unknown> = {};
  for (const [field, { value }] of controls) {
    if (value.trim() === '') continue;
    const holder = field.path.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}) as typeof input, input);
    holder[field.path.at(-1) ?? ''] = valueOf(field, value);
  }
  return input;
}

/** A button for one back-office event. If the event takes input, the button opens a dialog, which survives redraws. */
export function eventButton(resource: string, id: string | undefined, { event, description, fields }: EventOption) {
  const act = async (input: object) => {
    await send('POST', 'events', { ...input, resource, id, type: event });
    return `Sent ${event}.`;
  };

  async function open(): Promise<void> {
    const controls = fields.map((field) => [field, controlFor(field)] as const);
    const failure = h('p', { class: 'trouble', role: 'alert' });
    const submit = (submitted: Event) => {
      submitted.preventDefault();
      const action = async () => act(inputOf(controls)).then((said) => (dialog.close(), said));
      void perform(action, (text) => (failure.textContent = text));
    };
    const rows = controls.map(([{ path, required, control: form, expects }, control]) => {
      const hint = form === 'dateTime' ? "in Warsaw's time" : expects + (HINTS[form] ?? '');
      return labelled(path.join('.') + (required ? '' : ' (optional)'), control, hint && h('small', {}, hint));
    });
    const dialog: HTMLDialogElement = h(
      'dialog',
      { 'aria-label': event, close: () => dialog.remove() },
      h(
        'form',
        { submit },
        h('h2', {}, event),
        description && h('p', { class: 'quiet' }, description),
        rows,
        failure,
        h(
          'div',
          { class: 'row' },
          h('button', { class: 'primary' }, 'Send'),
          button('Cancel', () => dialog.close()),
        ),
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
    // An empty picker opens on the real date, which may be far from the simulator's.
    const dates = controls.filter(([{ control, required }]) => control === 'dateTime' && required);
    const clock = dates.length > 0 ? await fetchView('clock').catch(() => undefined) : undefined;
    for (const [, control] of dates) control.value ||= clock?.nextWorkingDay.slice(0, 16) ?? '';
  }

  return fields.length > 0
    ? button(`${event}…`, open, { title: description })
    : button(event, () => perform(() => act({})), { title: description });
}
