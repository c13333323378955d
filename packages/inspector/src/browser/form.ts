// A form in a dialog. It is outside the views, so it survives their redraws.
import { parseExactJson } from '@mwdk/core/wire';
import type { Field, Variants } from '../server/forms.ts';
import { fetchView } from './calls.ts';
import { h } from './dom.ts';
import { perform } from './live.ts';
import { button, labelled, select } from './parts.ts';

export interface Form {
  title: string;
  description?: string;
  fields?: readonly Field[];
  variants?: Variants;
  /** The first values of fields, by name. */
  values?: Partial<Record<string, string>>;
  /** The text of the button that submits it. */
  action: string;
  /** Returns the notice to show. If it throws, the dialog stays open with the message. */
  submit(input: object): Promise<string>;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const HINTS: Partial<Record<Field['control'], string>> = { list: ', separated by commas', json: ', as JSON' };

function controlFor({ control, required, choices = [], unset = 'the default' }: Field): Control {
  if (control === 'choice') return select(required ? choices : [{ value: '', text: unset }, ...choices]);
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
    return control === 'json' || control === 'value' ? parseExactJson(text) : text;
  } catch {
    if (control === 'value') return text.trim();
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

function rowOf([{ path, required, control: form, expects }, control]: readonly [Field, Control]) {
  const hint = form === 'dateTime' ? 'in Warsaw time' : expects + (HINTS[form] ?? '');
  return labelled(path.join('.') + (required ? '' : ' (optional)'), control, hint && h('small', {}, hint));
}

export async function openForm({ title, description, fields = [], variants, values, action, submit }: Form) {
  let controls: (readonly [Field, Control])[] = [];
  const [rows, about] = [h('div', { class: 'stack' }), h('small')];
  const picker = select(variants?.options ?? [], { change: showFields });

  function showFields(): void {
    const variant = variants?.options.find(({ value }) => value === picker.value);
    const earlier = new Map(controls.map(([{ path }, { value }]) => [path.join('.'), value]));
    controls = (variant?.fields ?? fields).map((field) => [field, controlFor(field)]);
    for (const [{ path, choices }, control] of controls) {
      const value = earlier.get(path.join('.')) ?? values?.[path.join('.')];
      if (value && (choices?.some((choice) => choice.value === value) ?? true)) control.value = value;
    }
    about.textContent = variant?.description ?? '';
    rows.replaceChildren(...controls.map(rowOf));
  }

  const failure = h('p', { class: 'trouble', role: 'alert' });
  async function send(): Promise<string> {
    const notice = await submit({ ...(variants && { [variants.by]: picker.value }), ...inputOf(controls) });
    dialog.close();
    return notice;
  }
  const form = h(
    'form',
    {
      submit(event) {
        event.preventDefault();
        void perform(send, (text) => (failure.textContent = text));
      },
    },
    h('h2', {}, title),
    description && h('p', { class: 'quiet' }, description),
    variants && labelled(variants.by, picker, about),
    rows,
    failure,
    h(
      'div',
      { class: 'row' },
      h('button', { class: 'primary' }, action),
      button('Cancel', () => dialog.close()),
    ),
  );
  const dialog: HTMLDialogElement = h('dialog', { 'aria-label': title, close: () => dialog.remove() }, form);
  showFields();
  document.body.append(dialog);
  dialog.showModal();

  // An empty picker opens on the real date, which may be far from the simulator's.
  const dates = controls.filter(([{ control, required }]) => control === 'dateTime' && required);
  const clock = dates.length > 0 ? await fetchView('clock').catch(() => undefined) : undefined;
  for (const [, control] of dates) control.value ||= clock?.nextWorkingDay.slice(0, 16) ?? '';
}
