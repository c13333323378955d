import { defineLifecycle, type EventOf } from '../../base/lifecycle/lifecycle.ts';
import {
  acceptance,
  assumed,
  cancel,
  capture,
  change,
  close,
  endings,
  INFORMATION,
  operator,
  provider,
  question,
  resolve,
  verification,
} from './moves.ts';

const faultTicket = defineLifecycle('faultTicket', 'A fault on one line', {
  acknowledged: { capture, cancel: assumed(cancel) },
  captured: { ...verification, cancel: assumed(cancel) },
  inprogress: {
    scheduleVisit: change('The provider sets or moves the visit'),
    reportRisk: change('The date of the repair is at risk'),
    hold: { ...provider('held', 'The fault is put under a mass fault or planned work'), guard: 'outageUnfinished' },
    resolve,
    cancel,
  },
  held: {
    release: provider('inprogress', 'The fault is taken from under the mass fault or planned work'),
    cancel: assumed(cancel),
  },
  resolved: { ...acceptance, close },
  ...endings,
  cancelled: {},
});

const massFaultTicket = defineLifecycle('massFaultTicket', 'A mass fault that the operator reports', {
  acknowledged: { capture },
  captured: verification,
  inprogress: { update: change('The provider adds what it has learnt'), resolve },
  resolved: acceptance,
  ...endings,
});

const complaint = {
  acknowledged: verification,
  inprogress: {
    requestInformation: provider('pending', 'The provider asks a question', INFORMATION),
    postpone: change('The decision is postponed'),
    resolve,
  },
  pending: question,
  resolved: { close },
  ...endings,
};

const complaintTicket = defineLifecycle('complaintTicket', 'A complaint', complaint);
const financialComplaintTicket = defineLifecycle('financialComplaintTicket', 'A complaint about an invoice', complaint);

const moveSlot = operator('inprogress', 'The operator moves the visit');

const assistTicket = defineLifecycle('assistTicket', 'A joint visit of the technicians of both sides', {
  acknowledged: { ...verification, cancel: assumed(cancel) },
  inprogress: {
    proposeSlot: provider('pending', 'The provider proposes another slot', INFORMATION),
    moveSlot: { ...moveSlot, guard: 'noticeKept' },
    hold: provider('held', 'A fault must be repaired first'),
    resolve,
    cancel,
  },
  pending: {
    acceptSlot: { ...operator('inprogress', 'The operator accepts the proposed slot'), guard: 'slotNotBegun' },
    moveSlot: assumed(moveSlot),
    cancel: assumed(cancel),
  },
  held: {
    postpone: change('The date of the repair is set'),
    release: provider('inprogress', 'The fault is repaired'),
    cancel: assumed(cancel),
  },
  resolved: { close },
  ...endings,
  cancelled: {},
});

const oiMassFaultTicket = defineLifecycle('oiMassFaultTicket', 'A mass fault that the provider reports', {
  inprogress: { update: change('Some lines are repaired, or the date moves'), close },
  closed: {},
});

const callOff = provider('cancelled', 'The work is called off');

const plannedWorkTicket = defineLifecycle('plannedWorkTicket', 'Work that the provider plans', {
  planned: { start: provider('inprogress', 'The work starts'), callOff },
  inprogress: { close, callOff: assumed(callOff) },
  closed: {},
  cancelled: {},
});

export const ticketLifecycles = {
  faultTicket,
  massFaultTicket,
  complaintTicket,
  financialComplaintTicket,
  assistTicket,
  oiMassFaultTicket,
  plannedWorkTicket,
};

export type TicketLifecycle = (typeof ticketLifecycles)[keyof typeof ticketLifecycles];
export type TicketEvent = EventOf<TicketLifecycle>;
