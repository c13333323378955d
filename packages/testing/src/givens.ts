import { machines, type Order, type Ticket } from '@mwdk/core';
import { LIFECYCLE_OF } from '@mwdk/core/apis';
import type { Drive, DriveOptions } from './drive.ts';
import { installLine, PROCESSES, type Line, type LineOptions, type Process } from './orders.ts';
import { pathTo } from './paths.ts';
import type { KitContext } from './context.ts';
import type { TicketOptions } from './tickets.ts';

type Moves = Pick<DriveOptions, 'moves'>;

/** A state is one of the resource's machine, such as `pending.rtn`. It is reached by the shortest path. */
export interface Givens {
  /** An installed line, in a flat of its own. */
  line(options?: LineOptions): Promise<Line>;
  /** By default, an order for a new line that is `inprogress`. */
  order(state?: string, options?: Omit<DriveOptions, 'id' | 'afterStep'> & { process?: Process }): Promise<Order>;
  /** By default `inprogress`, on a new line. */
  ticket(type: Ticket['ticketType'], state?: string, options?: TicketOptions & Moves): Promise<Ticket>;
  /** An open fault: `ticket('fault', 'inprogress', options)`. */
  fault(options?: TicketOptions): Promise<Ticket>;
}

function pick<Value>(what: string, table: Readonly<Record<string, Value>>, name: string): Value {
  if (Object.hasOwn(table, name)) return table[name] as Value;
  throw new TypeError(`There is no ${what} ${JSON.stringify(name)}. Use one of: ${Object.keys(table).join(', ')}.`);
}

export function createGivens(kit: KitContext, drive: Drive): Givens {
  const ticket: Givens['ticket'] = async (type, state = 'inprogress', options = {}) =>
    drive<Ticket>(pathTo(pick('ticket type', LIFECYCLE_OF, type).machine, state), options);
  return {
    async line(options = {}) {
      const line = await installLine(kit, options);
      await kit.simulator.settle();
      return line;
    },
    order: async (state = 'inprogress', { process = 'newLine', ...options } = {}) =>
      drive<Order>(pathTo(machines[pick('process', PROCESSES, process)], state), options),
    ticket,
    fault: (options) => ticket('fault', 'inprogress', options),
  };
}
