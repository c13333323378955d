import type { Service } from '../../../simulator/engine/service.ts';
import { futureOrder } from '../../appointment/codecs.ts';
import { replanningEvents } from '../../appointment/simulator/replanning.ts';
import { appointmentService } from '../../appointment/simulator/service.ts';

export const siService = {
  ...appointmentService,
  events: replanningEvents(({ externalId }) => futureOrder(externalId)),
} satisfies Service;
