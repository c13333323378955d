import type { Service } from '../provider/service.ts';

export const catalogService: Service = { handlers: [] };
