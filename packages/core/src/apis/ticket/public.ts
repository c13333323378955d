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
export type { CancelTicketTask, Ticket, TicketPatch } from './codecs.ts';
export type { TicketFilters } from './filters.ts';
export type { TicketReceipt, TicketRequest } from './requests.ts';
