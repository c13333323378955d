import type { Concept } from '../../base/rulebook/concept.ts';
import { cancelAssistKind, cancelFaultKind } from './cancel-task.ts';
import { ticketKind } from './kind.ts';
import { ticketLifecycles } from './machine.ts';
import {
  getCancelAssist,
  getCancelFault,
  getTicket,
  patchTicket,
  postCancelAssist,
  postCancelFault,
  postTicket,
} from './operations.ts';
import { tickets } from './table.ts';

export const ticketConcept = {
  operations: [postTicket, getTicket, patchTicket, postCancelFault, getCancelFault, postCancelAssist, getCancelAssist],
  kinds: [ticketKind, cancelFaultKind, cancelAssistKind],
  lifecycles: {
    ...ticketLifecycles,
    cancelFaultTicketTask: cancelFaultKind.lifecycles[0],
    cancelAssistTicketTask: cancelAssistKind.lifecycles[0],
  },
  tables: { tickets, cancelFaultTicketTasks: cancelFaultKind.table, cancelAssistTicketTasks: cancelAssistKind.table },
} satisfies Concept;
