export {
  buildAssist,
  buildComplaint,
  buildFault,
  buildFinancialComplaint,
  buildMassFault,
  type AssistOptions,
  type ComplaintOptions,
  type FaultOptions,
  type FinancialComplaintOptions,
  type MassFaultOptions,
} from './builders.ts';
export type { CancelTicketTask } from './codecs.ts';
export type { TicketFilters } from './filters.ts';
export type { TicketPatch } from './codecs.ts';
export type { TicketReceipt, TicketRequest } from './requests.ts';
export type { Ticket } from './codecs.ts';
