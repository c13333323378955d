import type { Field } from '../server/forms.ts';
import { send } from './calls.ts';
import { openForm } from './form.ts';
import { perform } from './live.ts';
import { button } from './parts.ts';

export interface EventOption {
  event: string;
  description?: string;
  fields: readonly Field[];
}

/** A button for one back-office event. If the event takes input, the button opens a form. */
export function eventButton(resource: string, id: string | undefined, { event, description, fields }: EventOption) {
  const submit = async (input: object) => {
    await send('POST', 'events', { ...input, resource, id, type: event });
    return `Sent ${event}.`;
  };
  const open = () => openForm({ title: event, description, fields, action: 'Send', submit });
  return fields.length > 0
    ? button(`${event}…`, open, { title: description })
    : button(event, () => perform(() => submit({})), { title: description });
}
