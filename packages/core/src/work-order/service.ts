import type { Service } from '../provider/service.ts';

export const workOrderService: Service = { handlers: [] };
