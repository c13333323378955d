import type { Service } from '../provider/service.ts';

export const serviceTestService: Service = { handlers: [] };
