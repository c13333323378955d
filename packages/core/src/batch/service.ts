import type { Service } from '../provider/service.ts';

export const batchService: Service = { handlers: [] };
