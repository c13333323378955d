// How a ticket is resolved and closed.
import { formatInstant } from '../../../base/calendar/time.ts';
import { coded } from '../../../base/wire/dictionary.ts';
import { id, idOrNumber, label, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { activateAfterRepair } from '../../activation/simulator/requesting.ts';
import { reconfigureProduct, withCharacteristics } from '../../inventory/simulator/changes.ts';
import type { Ticket } from '../codecs.ts';
import { complaintExit } from '../dictionaries/complaints.ts';
import { ticketKind } from '../kind.ts';
import { LOWERED, SPEED_CODES, SWAPPED_BY } from '../repair-codes.ts';
import type { StoredTicket } from '../stored.ts';
import { productsOnLines } from '../table.ts';
import { isComplaint, TICKET_TYPES, type TicketFamily } from '../ticket-types.ts';
import { files, withFiles } from './attachments.ts';
import { noteText, withAdditionalState, withNote } from './contents.ts';
import { deviceNote, notedDevices } from './device-note.ts';
import { deviceChoices, planSwaps, swapDevices } from './device-swap.ts';
import { codeFor, refuseOtherFields } from './input.ts';
import { planSpeed, speedsOf } from './speed-change.ts';

const resolution = struct(
  {},
  {
    code: idOrNumber,
    text: noteText,
    devices: deviceChoices,
    taken: notedDevices,
    delivered: notedDevices,
    serviceOption: id,
    grantedAmount: label(),
    attach: files,
  },
);
type Resolution = TypeOf<typeof resolution>;

const UPHELD = '14001' satisfies keyof typeof complaintExit;
const DISMISSED = '14002' satisfies keyof typeof complaintExit;
const PARTLY_UPHELD = '14004' satisfies keyof typeof complaintExit;

const exitsOf = ({ ticketType }: Ticket) => TICKET_TYPES[ticketType].exits;

const withResolution = (work: Work, ticket: Ticket, text?: string): Ticket => ({
  ...withNote(ticket, text, work.now),
  resolutionDate: formatInstant(work.now),
});

/** Resolves a fault. The inventory is changed afterwards, so that its notifications follow the ticket's. */
async function repair(work: Work, fault: StoredTicket, input: Resolution) {
  const { body, data } = fault;
  const { usualExit, ontModelCode } = work.config.policy.ticket;
  const onLine = await decide(work, (facts) => productsOnLines(facts, data.links));
  const agreed =
    body.lowerOptionAcceptance &&
    data.loweredFrom === undefined &&
    fault.history.some(({ event }) => event === 'refuse');
  const lowers = agreed && (await decide(work, (facts) => speedsOf(facts, onLine)))?.slower.length;
  const exit = codeFor(body, exitsOf(body), input.code ?? (lowers ? LOWERED : usualExit.fault));
  const extras = SWAPPED_BY[exit.code] ? ['devices'] : SPEED_CODES.includes(exit.code) ? ['serviceOption'] : [];
  refuseOtherFields(input, ['code', 'text', 'taken', 'delivered', ...extras], `code ${exit.code}`);

  const swaps = await planSwaps(work, onLine, exit.code, input.devices);
  const speed = await decide(work, (facts) => planSpeed(facts, fault, onLine, exit.code, input.serviceOption));
  await work.step(ticketKind, fault, 'resolve', {
    body: withAdditionalState(
      withNote(withResolution(work, body, input.text), deviceNote(swaps, input, ontModelCode), work.now),
      'Exit',
      exit,
    ),
    data: exit.code === LOWERED ? { ...data, loweredFrom: data.loweredFrom ?? speed?.from } : data,
  });
  if (swaps.length > 0) await swapDevices(work, onLine, swaps);
  if (speed)
    await reconfigureProduct(work, speed.product, (product) =>
      withCharacteristics(product, { serviceOption: speed.to }),
    );
  await activateAfterRepair(
    work,
    swaps.map(({ delivered }) => delivered),
    fault.id,
  );
}

async function decideComplaint(work: Work, complaint: StoredTicket, input: Resolution) {
  const { body } = complaint;
  const exit = codeFor(body, exitsOf(body), input.code ?? work.config.policy.ticket.usualExit.complaint);
  const grants = exit.code === UPHELD || exit.code === PARTLY_UPHELD;
  refuseOtherFields(input, ['code', 'text', 'attach', ...(grants ? ['grantedAmount'] : [])], `code ${exit.code}`);
  const grantedAmount = input.grantedAmount ?? (exit.code === UPHELD ? body.amount : undefined);
  const attached = await withFiles(work, complaint, input.attach);
  const decided = {
    ...withAdditionalState(attached, 'Exit', exit),
    ...(grantedAmount !== undefined && { grantedAmount }),
  };
  return work.step(ticketKind, complaint, 'resolve', { body: withResolution(work, decided, input.text) });
}

function resolveWithCode(work: Work, ticket: StoredTicket, input: Resolution, usualCode?: string) {
  const { body } = ticket;
  refuseOtherFields(input, ['code', 'text'], `a ticket of type ${body.ticketType}`);
  const code = input.code ?? usualCode;
  const exit = code === undefined ? undefined : codeFor(body, exitsOf(body), code);
  return work.step(ticketKind, ticket, 'resolve', {
    body: withResolution(work, exit ? withAdditionalState(body, 'Exit', exit) : body, input.text),
  });
}

const RESOLVE: Record<TicketFamily, (work: Work, ticket: StoredTicket, input: Resolution) => Promise<unknown>> = {
  fault: repair,
  outage: resolveWithCode,
  complaint: decideComplaint,
  assist: (work, assist, input) => resolveWithCode(work, assist, input, work.config.policy.ticket.usualExit.assist),
};

export const resolutionEvents = [
  /**
   * By the clock, this comes at the ticket's `expectedResolutionDate`. If a repair changes the inventory, those
   * notifications follow the ticket's: creations, then removals, then changes.
   * @event troubleTicket resolve
   * @param code A code of `faultExit`, `assistExit` or `complaintExit` in `dictionaries`. The default is in
   *   `policy.ticket.usualExit`. After a refusal with `acceptLowerSpeed`, a fault's default is 12010, if the line has a
   *   lower speed.
   * @param text A note to add.
   * @param devices For 12002, 12004 and 12009: the devices to replace, as `[{ id, modelCode?, serialNumber? }]`. By
   *   default these codes replace the ONT, the CPE, and both. A note lists the swap.
   * @param taken For a fault: devices that were only taken, as `[{ modelCode, serialNumber }]`. The note lists them,
   *   and the inventory does not change.
   * @param delivered For a fault: devices that were only delivered, in the same form as `taken`.
   * @param serviceOption The new speed. 12010 lowers the speed, by default one step, and needs the operator's
   *   `acceptLowerSpeed`. 12019 restores the speed from before it was lowered. 12015 sets the speed that you give.
   * @param grantedAmount For 14001 and 14004. By default 14001 grants the claimed `amount`.
   * @param attach For a complaint: files, as in `requestInformation`.
   */
  onEvent(
    ticketKind,
    'resolve',
    (work, ticket, input) => RESOLVE[TICKET_TYPES[ticket.body.ticketType].family](work, ticket, input),
    resolution,
    ({ body }) => exitsOf(body),
  ),
  /**
   * A complaint whose question is unanswered is dismissed with 14002. A repair that is not confirmed is closed.
   * @event troubleTicket expire
   */
  onEvent(ticketKind, 'expire', (work, ticket) => {
    const { body } = ticket;
    const dismissed = () => withResolution(work, withAdditionalState(body, 'Exit', coded(complaintExit, DISMISSED)));
    return work.step(ticketKind, ticket, 'expire', { body: isComplaint(body) ? dismissed() : body });
  }),
  /**
   * The provider's own tickets close without being resolved first. By the clock, they close at their
   * `expectedResolutionDate`.
   * @event troubleTicket close
   */
  onEvent(ticketKind, 'close', (work, ticket) => {
    const body = ticket.state === 'resolved' ? ticket.body : withResolution(work, ticket.body);
    const { relatedEntity, ...withoutServices } = body;
    return work.step(ticketKind, ticket, 'close', {
      body: TICKET_TYPES[body.ticketType].listsUnrepaired ? withoutServices : body,
    });
  }),
];
