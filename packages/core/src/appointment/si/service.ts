import type { Service } from '../../provider/service.ts';
import { futureOrder } from '../appointment.ts';
import { replanningEvents } from '../replanning.ts';
import { appointmentService } from '../service.ts';

export const siService: Service = {
  ...appointmentService,
  events: replanningEvents(({ externalId }) => futureOrder(externalId)),
};
