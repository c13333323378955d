export type { TechnicianLocation, WorkOrder, WorkOrderStatus } from './work-order.ts';
