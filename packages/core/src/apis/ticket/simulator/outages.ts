// The provider opens infrastructure mass faults and planned work, and updates mass faults of both types.
import { toInstant } from '../../../base/calendar/time.ts';
import { ownerParty, partyIn, reference, referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { dateTime, idOrNumber, label, list, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent, onOpening } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { isHardware } from '../../catalog/relation-checks.ts';
import { products, productTypeOf } from '../../inventory/codecs.ts';
import { ticketKind } from '../kind.ts';
import { STATUS } from '../moves.ts';
import type { StoredTicket } from '../stored.ts';
import { productsOnLines } from '../table.ts';
import { TICKET_TYPES, type ProviderType } from '../ticket-types.ts';
import { expectedFrom, newTicket, noteText, withNote, type TicketDraft } from './contents.ts';
import { futureDate, refuseOtherFields } from './input.ts';

const lines = list(idOrNumber, { min: 1 });
const details = { until: dateTime, description: label(), text: noteText };
const massFault = struct({ lines }, details);
const plannedWork = struct({ lines, start: dateTime }, details);
const updateInput = struct({}, { repaired: lines, dependsOn: idOrNumber, until: dateTime, text: noteText });

const TITLES: Record<ProviderType, string> = {
  oiMassFault: 'Awaria masowa na infrastrukturze',
  plannedWork: 'Praca planowa',
};

/**
 * Returns the link, the owner and the services of each product's line.
 * Each line is read separately, because there may be thousands of them.
 */
async function linesOf(work: Work, given: readonly (string | number)[]) {
  const found = new Map<string, { link: string; owner: string; services: string[] }>();
  for (const id of given.map(String)) {
    const onLine = await decide(work, (facts) =>
      facts.one(products, id)?.status === 'active' ? productsOnLines(facts, [id]) : [],
    );
    const [link] = onLine;
    if (!link) throw new ControlError(404, `There is no active link or product ${quote(id)}.`);
    const services = onLine.filter((product) => !isHardware(productTypeOf(product)));
    found.set(link.id, {
      link: link.id,
      owner: partyIn(link.relatedParty, 'owner') ?? '',
      services: services.map((each) => each.id),
    });
  }
  return [...found.values()];
}

/** Opens one ticket for each operator whose lines are affected. */
async function open(work: Work, ticketType: ProviderType, input: TypeOf<typeof massFault> & { start?: string }) {
  const { policy } = work.config;
  const start = input.start === undefined ? undefined : futureDate(work, 'start', input.start);
  const startsAt = toInstant(start ?? work.now);
  const until = input.until && futureDate(work, 'until', input.until);
  if (until && toInstant(until) <= startsAt) throw new ControlError(400, 'until must be later than the start.');
  const touched = await linesOf(work, input.lines);
  const opened: StoredTicket[] = [];
  for (const owner of new Set(touched.map((line) => line.owner))) {
    const own = touched.filter((line) => line.owner === owner);
    const draft: TicketDraft = {
      ...(await work.identify(ticketKind)),
      '@type': TICKET_TYPES[ticketType].className,
      '@baseType': 'TroubleTicket',
      ticketType,
      name: TITLES[ticketType],
      // A ticket has no field for the start of planned work, so the default description states it.
      description: input.description ?? (start ? `${TITLES[ticketType]} od ${start}` : TITLES[ticketType]),
      relatedEntity: own
        .flatMap(({ services }) => services)
        .map((id) => ({ ...reference('Product', id), role: 'service' })),
      relatedParty: [ownerParty(owner)],
    };
    const expectedResolutionDate = until ?? expectedFrom(startsAt, draft, policy);
    const body = withNote(newTicket({ ...draft, expectedResolutionDate }, work.now, policy), input.text, work.now);
    const data = { links: own.map(({ link }) => link), startsAt };
    opened.push(await work.create(ticketKind, { id: draft.id, owner, body, data, notifies: [STATUS] }));
  }
  return opened;
}

export const outageOpeners = [
  /**
   * Opens an `oiMassFault` for each operator whose lines it touches. While it is `inprogress`, the faults that were
   * `inprogress` on those lines are `held`.
   * @event troubleTicket openMassFault
   * @param lines The ids of links, or of any product on them.
   * @param until The `expectedResolutionDate`.
   * @param description The tickets' description.
   * @param text A note to add.
   */
  onOpening(ticketKind, 'openMassFault', massFault, (work, input) => open(work, 'oiMassFault', input)),
  /**
   * Opens a `plannedWork` for each operator whose lines it touches. Once it starts, it holds faults as a mass fault
   * does.
   * @event troubleTicket planWork
   * @param lines The ids of links, or of any product on them.
   * @param start When the work starts.
   * @param until The `expectedResolutionDate`.
   * @param description The tickets' description.
   * @param text A note to add.
   */
  onOpening(ticketKind, 'planWork', plannedWork, (work, input) => open(work, 'plannedWork', input)),
];

async function withoutLines(work: Work, { body, data }: StoredTicket, repaired: readonly (string | number)[]) {
  const named = await linesOf(work, repaired);
  const gone = new Set(named.flatMap(({ services }) => services));
  const links = data.links.filter((link) => !gone.has(link));
  const unaffected = named.find(({ link }) => !data.links.includes(link));
  if (unaffected) throw new ControlError(409, `The mass fault does not touch link ${quote(unaffected.link)}.`);
  if (links.length === 0) throw new ControlError(409, 'That repairs every line. Send "close" instead.');
  const relatedEntity = body.relatedEntity?.filter((entity) => !gone.has(referredId(entity)));
  return { body: { ...body, relatedEntity }, data: { ...data, links } };
}

async function update(work: Work, ticket: StoredTicket, input: TypeOf<typeof updateInput>) {
  const { repaired, dependsOn, until, text } = input;
  const fields = TICKET_TYPES[ticket.body.ticketType].updateFields;
  refuseOtherFields(input, fields, `a ticket of type ${ticket.body.ticketType}`);
  if ((repaired ?? dependsOn ?? until ?? text) === undefined)
    throw new ControlError(400, `Give one of: ${fields.join(', ')}.`);
  const { body, data } = repaired ? await withoutLines(work, ticket, repaired) : ticket;
  const cause = dependsOn === undefined ? undefined : await work.load(ticketKind, String(dependsOn));
  if (dependsOn !== undefined && (!cause || cause.id === ticket.id))
    throw new ControlError(404, `There is no other troubleTicket ${quote(dependsOn)}.`);
  const others = (body.ticketRelationship ?? []).filter(({ id }) => id !== cause?.id);
  return work.step(ticketKind, ticket, 'update', {
    body: {
      ...withNote(body, text, work.now),
      ...(until !== undefined && { expectedResolutionDate: futureDate(work, 'until', until) }),
      ...(cause && {
        ticketRelationship: [...others, { '@type': 'TicketRelationship', id: cause.id, type: 'dependant' as const }],
      }),
    },
    data,
  });
}

/**
 * Give at least one field.
 * @event troubleTicket update
 * @param repaired For an `oiMassFault`: the ids of the lines to take off it.
 * @param dependsOn For a `massFault`: the id of the ticket that it depends on.
 * @param until The new `expectedResolutionDate`.
 * @param text A note to add.
 */
export const updateEvent = onEvent(ticketKind, 'update', update, updateInput);
