// Requests in this API do not identify the caller, so every caller can see every appointment.
import { formatInstant } from '../../../base/calendar/time.ts';
import type { EventOf } from '../../../base/lifecycle/lifecycle.ts';
import type { Resource } from '../../../base/lifecycle/resource.ts';
import { Refusal } from '../../../base/wire/error.ts';
import { sameJson } from '../../../base/wire/json.ts';
import { mergePatch } from '../../../base/wire/merge-patch.ts';
import { dateTime, id as shortText, struct } from '../../../base/wire/shape.ts';
import { findViolations } from '../../../simulator/engine/decide.ts';
import { EVERY } from '../../../simulator/engine/records.ts';
import {
  handle,
  onEvent,
  type Call,
  type Handler,
  type Reply,
  type Service,
} from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { cutPage, notFound, show, showNew, showPage } from '../../../simulator/requests/replies.ts';
import { nextFreeSlot } from '../../appointment/simulator/free-slots.ts';
import {
  attributeKey,
  normaliseState,
  placeOf,
  REGISTERED,
  type TmfAppointment,
  type TmfAppointmentPatch,
} from '../codecs.ts';
import { hubKind, tmfAppointmentKind as kind } from '../kind.ts';
import { exitsFrom, type tmfAppointmentLifecycle } from '../machine.ts';
import {
  deleteListener,
  getTmfAppointment,
  patchTmfAppointment,
  postListener,
  postTmfAppointment,
} from '../operations.ts';
import { filtersIn, matches, selectFields, type Filter } from '../query.ts';
import { reschedules } from '../rules/index.ts';
import { tmfPool } from '../rules/period.ts';
import { search } from './search.ts';

type Stored = Resource<TmfAppointment, null, typeof tmfAppointmentLifecycle>;

const shown = (work: Work, stored: Stored) => show(work, kind, stored, stored.owner);

async function load(work: Work, id = ''): Promise<Stored> {
  const stored = await work.load(kind, id);
  if (!stored) throw notFound(kind, id);
  return stored;
}

const book = handle(postTmfAppointment, async (work, { body: { status, ...request }, sender }) => {
  const now = formatInstant(work.now);
  const identity = await work.identify(kind);
  const body: TmfAppointment = { ...request, ...identity, state: 'initialized', creationDate: now, lastUpdate: now };
  const notifies = kind.lifecycles[0].announcedBy;
  return showNew(work, kind, { owner: sender, body, data: null, notifies });
});

/** Returns the key of the narrowest index that contains every match. */
function indexFor(filters: readonly Filter[]): string {
  for (const { attribute, comparison, values } of filters) {
    const [value, other] = values;
    const isIndexed = attribute === 'externalId' || attribute === 'relatedParty.id';
    if (isIndexed && comparison === 'eq' && shortText.is(value) && other === undefined)
      return attributeKey(attribute, value);
  }
  return EVERY;
}

async function listed(work: Work, call: Call): Promise<Reply> {
  const filters = filtersIn(call.query);
  if (filters.length === 0) return showPage(work, kind, EVERY, call);
  const candidates = await work.browse(kind, indexFor(filters));
  const found = candidates.map(({ body }) => body).filter((body) => matches(body, filters));
  return cutPage(found, call.page);
}

const retrieve = handle(getTmfAppointment, async (work, call) => {
  const reply = call.params.id === undefined ? await listed(work, call) : shown(work, await load(work, call.params.id));
  return { ...reply, body: selectFields(reply.body, call.query) };
});

/**
 * Applies a patch as one lifecycle step for each kind of change, so that each sends its own notification. The state
 * changes last, because the new state may be final.
 */
const update: Handler<TmfAppointmentPatch, Stored> = {
  operation: patchTmfAppointment,
  target: (work, { params }) => load(work, params.id),
  async run(work, { body: { state, category, startDate, endDate, ...attributes } }, target) {
    let stored = target;
    const change = async (event: EventOf<typeof tmfAppointmentLifecycle>, patch: object) => {
      const body = mergePatch(stored.body, patch) as TmfAppointment;
      if (!sameJson(body, stored.body)) stored = await work.step(kind, stored, event, { body });
    };
    await change('amend', { ...attributes, ...(attributes.alarm === false && { alarmAction: null }) });
    await change('recategorise', { category });
    if (reschedules({ startDate, endDate }, () => target.body)) await change('reschedule', { startDate, endDate });
    const exit = exitsFrom(stored.state).find(({ to }) => to === normaliseState(state ?? ''));
    return shown(work, exit ? await work.step(kind, stored, exit.event) : stored);
  },
};

async function nextFreeDates(work: Work, { body }: Stored) {
  const slot = await nextFreeSlot(work, placeOf(body), body.endDate, tmfPool);
  return { startDate: slot.startDateTime, endDate: slot.endDateTime };
}

/**
 * Without dates, the appointment takes the first free slot after the current one.
 * @event tmf646Appointment replan
 * @param startDate The start of the new slot.
 * @param endDate The end of the new slot.
 */
const replan = onEvent(
  kind,
  'replan',
  async (work, stored, given) => {
    const dates = (given.startDate ?? given.endDate) ? given : await nextFreeDates(work, stored);
    const [fault] = await findViolations(work, patchTmfAppointment, 'bindings', { body: dates, current: stored.body });
    if (fault) throw new Refusal([fault]);
    return work.step(kind, stored, 'replan', { body: { ...stored.body, ...dates } });
  },
  struct({}, { startDate: dateTime, endDate: dateTime }),
);

const register = handle(postListener, async (work, { body: { callback, query = null }, sender }) => {
  const { id } = await work.identify(hubKind);
  const body = { id, callback, query };
  await work.create(hubKind, { id, owner: sender, body, data: null });
  // The Location header is a path with no host, as in the specification.
  return { body, location: work.href(hubKind, id).replace(/^\w+:\/\/[^/]+/, '') };
});

const unregister = handle(deleteListener, async (work, { params: { id = '' } }) => {
  const listener = await work.load(hubKind, id);
  if (listener?.state !== REGISTERED) throw notFound(hubKind, id);
  await work.step(hubKind, listener, 'unregister');
  return {};
});

export const tmfService = {
  handlers: [search, book, retrieve, update, register, unregister],
  events: [replan],
} satisfies Service;
