import { machines, type Order, type Ticket, type WHDocument } from '@mwdk/core';
import { LIFECYCLE_OF } from '@mwdk/core/apis';
import type { StateOf } from '@mwdk/core/lifecycle';
import type { KnownOrString } from '@mwdk/core/wire';
import type { KitContext } from './context.ts';
import { uploadDocument, type GivenDocumentOptions } from './documents.ts';
import type { Drive, DriveOptions } from './drive.ts';
import { installLine, PROCESSES, type Line, type LineOptions, type OrderLifecycle, type Process } from './orders.ts';
import { pathTo } from './paths.ts';
import type { TicketOptions } from './tickets.ts';

type Moves = Pick<DriveOptions, 'moves'>;
type TicketType = Ticket['ticketType'];

/**
 * Creates resources for a test. A state is one of the resource's machine, such as `pending.rtn`, and is reached by the
 * shortest path. A literal that the machine lacks is a compile error; a plain `string` is checked at run time.
 */
export interface Givens {
  /** Installs a line in a flat of its own. */
  line(options?: LineOptions): Promise<Line>;
  /**
   * Places an order and moves it to a state. By default it is an order for a new line, and `inprogress`.
   * @example
   * const order = await given.order('pending.rtn', { process: 'migration' });
   */
  order<State extends string, P extends Process = Process>(
    state?: KnownOrString<State, StateOf<OrderLifecycle<NoInfer<P>>>>,
    options?: Omit<DriveOptions, 'id' | 'afterStep'> & { process?: P },
  ): Promise<Order>;
  /**
   * Opens a ticket and moves it to a state. By default it is on a new line, and `inprogress`.
   * @example
   * const complaint = await given.ticket('complaint', 'pending');
   */
  ticket<Type extends TicketType, State extends string>(
    type: Type,
    state?: KnownOrString<State, StateOf<(typeof LIFECYCLE_OF)[NoInfer<Type>]>>,
    options?: TicketOptions & Moves,
  ): Promise<Ticket>;
  /** Opens a fault. It is short for `ticket('fault', 'inprogress', options)`. */
  fault(options?: TicketOptions): Promise<Ticket>;
  /**
   * Uploads a PDF of one empty page. By default it is a `completed` document of the type `PZO`.
   * @example
   * const { id } = await given.document({ type: 'DRA' });
   */
  document(options?: GivenDocumentOptions): Promise<WHDocument>;
}

export function pick<Value>(what: string, table: Readonly<Record<string, Value>>, name: string): Value {
  if (Object.hasOwn(table, name)) return table[name] as Value;
  throw new TypeError(`There is no ${what} ${JSON.stringify(name)}. Use one of: ${Object.keys(table).join(', ')}.`);
}

export function createGivens(kit: KitContext, drive: Drive): Givens {
  const ticket = async (type: TicketType, state = 'inprogress', options: DriveOptions = {}) =>
    drive<Ticket>(pathTo(pick('ticket type', LIFECYCLE_OF, type).machine, state), options);
  return {
    async line(options = {}) {
      const line = await installLine(kit, options);
      await kit.simulator.settle();
      return line;
    },
    order: async (
      state: string = 'inprogress',
      { process = 'newLine', ...options }: DriveOptions & { process?: Process } = {},
    ) => drive<Order>(pathTo(machines[pick('process', PROCESSES, process)], state), options),
    ticket,
    fault: (options) => ticket('fault', 'inprogress', options),
    async document({ state = 'completed', ...options } = {}) {
      const path = pathTo(machines.document, state);
      return drive<WHDocument>(path, { id: await uploadDocument(kit, options) });
    },
  };
}
