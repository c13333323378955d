// Work orders follow their orders and tickets, each of which knows its visit.
import { formatInstant } from '../../../base/calendar/time.ts';
import { installationPlace, reference } from '../../../base/wire/common.ts';
import { sameJson } from '../../../base/wire/json.ts';
import { operatorIn } from '../../../simulator/delivery/endpoints.ts';
import { onChange } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { orderKind } from '../../ordering/kind.ts';
import { ticketKind } from '../../ticket/kind.ts';
import { isPerson, type Person, type WorkOrder } from '../codecs.ts';
import { ticketWorkOrderKind, workOrderKind, type StoredWorkOrder, type Visit, type WorkOrderKind } from '../kind.ts';
import { jobOfOrder, jobOfTicket, needsTechnician, type Job, type OpenJob } from './jobs.ts';
import { progress, withItem, withTechnician, statusAndHistory } from './progress.ts';

/** `2026-12-28 08:00-10:00`, in Warsaw time. */
const dateOf = ({ start, end }: Visit) =>
  `${formatInstant(start).slice(0, 16).replace('T', ' ')}-${formatInstant(end).slice(11, 16)}`;

const appointmentFor = (visit: Visit | undefined) => (visit ? [{ '@type': 'Appointment', date: dateOf(visit) }] : []);

export const withCustomers = (order: WorkOrder, customers: readonly Person[]): WorkOrder => ({
  ...order,
  relatedParty: [...order.relatedParty.filter((party) => !isPerson(party)), ...customers],
});

async function open(work: Work, kind: WorkOrderKind, { id, owner, externalId, customer, place, link, visit }: OpenJob) {
  // The API finds a work order only by its external id.
  if (!visit || !externalId || place === undefined) return;
  const { status, history } = statusAndHistory(kind, 'awaiting', work.now, { history: [] });
  const service = {
    '@referredType': 'Service',
    ...(link !== undefined && { id: link }),
    serviceSpecification: reference('ServiceSpecification', 'BSA'),
    serviceCharacteristic: { '@type': 'ServiceCharacteristic', name: 'extBusinessId', value: externalId },
    place: installationPlace(place),
  };
  const body: WorkOrder = {
    '@type': 'WorkOrder',
    id,
    externalId,
    status,
    technicianAllocated: false,
    workOrderItem: [
      {
        '@type': 'WorkOrderItem',
        id: '1',
        relatedParty: [],
        relatedEntity: [service],
        appointment: appointmentFor(visit),
      },
    ],
    relatedParty: [
      { ...reference('Organization', owner), name: operatorIn(work.config, owner)?.name },
      ...(customer ? [customer] : []),
    ],
  };
  await work.create(kind, { id, owner, body, data: { visit, customer, history } });
}

async function synchronise(work: Work, kind: WorkOrderKind, stored: StoredWorkOrder, job: OpenJob, restarts: boolean) {
  const { customer, visit, externalId = stored.body.externalId } = job;
  const newContact = customer && !sameJson(customer, stored.data.customer);
  const body = { ...(newContact ? withCustomers(stored.body, [customer]) : stored.body), externalId };
  const { history, callAskedAt, visit: before } = stored.data;
  if (sameJson(visit, before) && !(restarts && stored.state === 'finished')) {
    if (!sameJson(body, stored.body)) await work.revise(kind, stored, { body, data: { ...stored.data, customer } });
  } else if (work.moveFor(kind, stored, 'reschedule')) {
    await progress(work, kind, stored, 'reschedule', {
      body: withItem(withTechnician(body), { appointment: appointmentFor(visit) }),
      data: { visit, customer, history, callAskedAt },
      entry: { oldValue: before && dateOf(before), newValue: visit && dateOf(visit) },
    });
  }
}

/** @param restarts The order or ticket has just changed its state, so finished work may be needed again. */
async function follow(work: Work, kind: WorkOrderKind, job: Job, restarts: boolean): Promise<void> {
  const stored = await work.load(kind, job.id);
  if (!('ending' in job)) return stored ? synchronise(work, kind, stored, job, restarts) : open(work, kind, job);
  if (stored && work.moveFor(kind, stored, job.ending))
    await progress(work, kind, stored, job.ending, { substatus: job.substatus });
}

// Reactions run after the whole use case, so each reads its subject again.
export const dispatchReactions = [
  onChange(orderKind, async (work, { before, after }) => {
    const order = before && (await work.load(orderKind, after.id));
    if (order) await follow(work, workOrderKind, await jobOfOrder(work, order), before.state !== after.state);
  }),
  onChange(ticketKind, async (work, { before, after }) => {
    const ticket = before && needsTechnician(after) && (await work.load(ticketKind, after.id));
    if (ticket) await follow(work, ticketWorkOrderKind, await jobOfTicket(work, ticket), before.state !== after.state);
  }),
];
