import { activationService } from '../apis/activation/simulator/service.ts';
import { tmfService } from '../apis/appointment-tmf646/simulator/service.ts';
import { appointmentService } from '../apis/appointment/simulator/service.ts';
import { batchService } from '../apis/batch/simulator/service.ts';
import { catalogService } from '../apis/catalog/simulator/service.ts';
import { documentService } from '../apis/document/simulator/service.ts';
import { inventoryService } from '../apis/inventory/simulator/service.ts';
import { orderingService } from '../apis/ordering/simulator/service.ts';
import { qualificationService } from '../apis/qualification/simulator/service.ts';
import { serviceTestService } from '../apis/service-test/simulator/service.ts';
import { ticketService } from '../apis/ticket/simulator/service.ts';
import { workOrderService } from '../apis/work-order/simulator/service.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import type { Service } from './engine/service.ts';

const services = [
  qualificationService,
  appointmentService,
  orderingService,
  inventoryService,
  catalogService,
  documentService,
  ticketService,
  serviceTestService,
  workOrderService,
  batchService,
  activationService,
] as const;

/** Each service of any profile, with the names and the fields of its events. */
export type KnownService = (typeof services)[number] | typeof tmfService;

/** How the simulator serves each profile. It is no part of the profile itself, which `validate` imports. */
export const servicesOf: Record<ProfileName, readonly Service[]> = {
  opl: services,
  si: services,
  tmf646: [tmfService],
};
