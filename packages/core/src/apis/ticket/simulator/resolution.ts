// How a ticket is resolved and closed.
import { formatInstant } from '../../../base/calendar/time.ts';
import { coded, narrowed } from '../../../base/wire/dictionary.ts';
import { id, idOrNumber, label, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { activateAfterRepair } from '../../activation/simulator/requesting.ts';
import { reconfigureProduct, withCharacteristics } from '../../inventory/simulator/changes.ts';
import { isComplaint, type Ticket } from '../codecs.ts';
import { complaintExit } from '../dictionaries/complaints.ts';
import { assistExit, faultExit } from '../dictionaries/faults.ts';
import { ticketKind } from '../kind.ts';
import { amount } from '../parts.ts';
import { LOWERED, SPEED_CODES, SWAPPED_BY } from '../repair-codes.ts';
import type { StoredTicket } from '../stored.ts';
import { productsOnLines } from '../table.ts';
import { marked, noted } from './contents.ts';
import { deviceChoices, planSwaps, swapDevices, swapNote } from './device-swap.ts';
import { codeFor, takeOnly } from './input.ts';
import { planSpeed, speedsOf } from './speed-change.ts';

const resolution = struct(
  {},
  { code: idOrNumber, text: label(), devices: deviceChoices, serviceOption: id, grantedAmount: amount },
);
type Resolution = TypeOf<typeof resolution>;

const verdicts = narrowed(
  complaintExit,
  Object.keys(complaintExit).filter((code) => code !== '14003'),
);

const ended = (work: Work, ticket: Ticket, text?: string): Ticket => ({
  ...noted(ticket, text, work.now),
  resolutionDate: formatInstant(work.now),
});

/** The operator hears of the repair first, and of the inventory's changes after it. */
async function repair(work: Work, fault: StoredTicket, input: Resolution) {
  const { body, data } = fault;
  const { usualExit, ontModelCode } = work.config.policy.ticket;
  const onLine = await decide(work, (facts) => productsOnLines(facts, data.links));
  const agreed =
    body.lowerOptionAcceptance &&
    data.loweredFrom === undefined &&
    fault.history.some(({ event }) => event === 'refuse');
  const lowers = agreed && (await decide(work, (facts) => speedsOf(facts, onLine)))?.slower.length;
  const exit = codeFor(body, faultExit, input.code ?? (lowers ? LOWERED : usualExit.fault));
  const extras = SWAPPED_BY[exit.code] ? ['devices'] : SPEED_CODES.includes(exit.code) ? ['serviceOption'] : [];
  takeOnly(input, ['code', 'text', ...extras], `code ${exit.code}`);

  const swaps = await planSwaps(work, onLine, exit.code, input.devices);
  const speed = await decide(work, (facts) => planSpeed(facts, fault, onLine, exit.code, input.serviceOption));
  await work.step(ticketKind, fault, 'resolve', {
    body: marked(noted(ended(work, body, input.text), swapNote(swaps, ontModelCode), work.now), 'Exit', exit),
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

function decideComplaint(work: Work, complaint: Ticket, input: Resolution): Ticket {
  const exit = codeFor(complaint, verdicts, input.code ?? work.config.policy.ticket.usualExit.complaint);
  const grants = exit.code === '14001' || exit.code === '14004';
  takeOnly(input, ['code', 'text', ...(grants ? ['grantedAmount'] : [])], `code ${exit.code}`);
  const grantedAmount = input.grantedAmount ?? (exit.code === '14001' ? complaint.amount : undefined);
  return { ...marked(complaint, 'Exit', exit), ...(grantedAmount !== undefined && { grantedAmount }) };
}

function outcomeOf(work: Work, ticket: Ticket, input: Resolution): Ticket {
  if (isComplaint(ticket)) return decideComplaint(work, ticket, input);
  takeOnly(input, ['code', 'text'], `a ticket of type ${ticket.ticketType}`);
  if (ticket.ticketType === 'technicalAssist')
    return marked(
      ticket,
      'Exit',
      codeFor(ticket, assistExit, input.code ?? work.config.policy.ticket.usualExit.assist),
    );
  // A mass fault has no exit codes of its own.
  return input.code === undefined ? ticket : marked(ticket, 'Exit', codeFor(ticket, faultExit, input.code));
}

export const resolutionEvents = [
  onEvent(
    ticketKind,
    'resolve',
    (work, ticket, input) =>
      ticket.body.ticketType === 'fault'
        ? repair(work, ticket, input)
        : work.step(ticketKind, ticket, 'resolve', {
            body: ended(work, outcomeOf(work, ticket.body, input), input.text),
          }),
    resolution,
    ({ body }) => (isComplaint(body) ? verdicts : body.ticketType === 'technicalAssist' ? assistExit : faultExit),
  ),
  // An unanswered question dismisses its complaint; an unanswered repair just closes.
  onEvent(ticketKind, 'expire', (work, ticket) => {
    const { body } = ticket;
    const dismissed = () => ended(work, marked(body, 'Exit', coded(complaintExit, '14002')));
    return work.step(ticketKind, ticket, 'expire', { body: isComplaint(body) ? dismissed() : body });
  }),
  // The provider's own tickets close without being resolved first.
  onEvent(ticketKind, 'close', (work, ticket) =>
    work.step(ticketKind, ticket, 'close', {
      body: ticket.state === 'resolved' ? ticket.body : ended(work, ticket.body),
    }),
  ),
];
