import type { Service } from '../provider/service.ts';

export const activationService: Service = { handlers: [] };
