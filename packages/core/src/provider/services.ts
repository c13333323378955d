import { activationService } from '../activation/service.ts';
import { appointmentService } from '../appointment/service.ts';
import { batchService } from '../batch/service.ts';
import { catalogService } from '../catalog/service.ts';
import { documentService } from '../document/service.ts';
import { inventoryService } from '../inventory/service.ts';
import { orderingService } from '../ordering/service.ts';
import { qualificationService } from '../qualification/service.ts';
import { serviceTestService } from '../service-test/service.ts';
import { ticketService } from '../ticket/service.ts';
import { workOrderService } from '../work-order/service.ts';
import type { Service } from './service.ts';

export const services: readonly Service[] = [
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
