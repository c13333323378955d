// The operator's side. The control API's givens and `drive` make the API calls, as the test kit does.
import { send, type PageConfig } from './calls.ts';
import type { EventOption } from './event-form.ts';
import { openForm } from './form.ts';
import { perform } from './live.ts';
import { button } from './parts.ts';
import { currentRoute, go } from './route.ts';

/** A resource, and the events that it has had. */
export interface Progress {
  machine: string;
  id: string;
  events: readonly string[];
}

/** A button that opens an order or a ticket, and then shows it. */
export function givenButton({ kind, given, variants }: PageConfig['givens'][number]) {
  async function submit(input: { operator?: string }): Promise<string> {
    const { id } = await send<{ id: string }>('POST', `given/${given}`, input);
    go({ view: 'resources', operator: currentRoute().operator && input.operator, kind, of: kind, id });
    return `Opened the ${given} ${id}.`;
  }
  const title = `New ${given}`;
  return button(`${title}…`, () =>
    openForm({ title, variants, values: { operator: currentRoute().operator }, action: 'Open', submit }),
  );
}

/** A button for one of the operator's moves. The past events are sent too, so it fails if the resource has moved on. */
export function operatorButton({ machine, id, events }: Progress, { event, description }: EventOption) {
  async function move(): Promise<string> {
    await send('POST', 'drive', { machine, id, events: [...events, event] });
    return `The operator sent ${event}.`;
  }
  return button(event, () => perform(move), { title: description, 'data-key': `operator ${event}` });
}
