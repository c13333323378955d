import { activationService } from '../activation/service.ts';
import { appointmentService } from '../appointment/service.ts';
import { siService } from '../appointment/si/service.ts';
import { tmfService } from '../appointment/tmf646/service.ts';
import { batchService } from '../batch/service.ts';
import { catalogService } from '../catalog/service.ts';
import { documentService } from '../document/service.ts';
import { inventoryService } from '../inventory/service.ts';
import { orderingService } from '../ordering/service.ts';
import type { ProfileName } from '../profile/names.ts';
import { qualificationService } from '../qualification/service.ts';
import { serviceTestService } from '../service-test/service.ts';
import { ticketService } from '../ticket/service.ts';
import { workOrderService } from '../work-order/service.ts';
import type { Service } from './service.ts';

const services: readonly Service[] = [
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
];

/** How the simulator serves each profile. It is no part of the profile itself, which `validate` imports. */
export const servicesOf: Record<ProfileName, readonly Service[]> = {
  opl: services,
  si: services.map((service) => (service === appointmentService ? siService : service)),
  tmf646: [tmfService],
};
