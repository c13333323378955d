export type { TechnicianLocation, WorkOrder, WorkOrderStatus } from './codecs.ts';
