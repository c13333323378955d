import type { Service } from '../../../simulator/engine/service.ts';
import { byExternalId, replanningEvents } from '../../appointment/simulator/replanning.ts';
import { appointmentService } from '../../appointment/simulator/service.ts';

export const siService = {
  ...appointmentService,
  events: replanningEvents(byExternalId),
} satisfies Service;
