import type { Service } from '../provider/service.ts';

export const documentService: Service = { handlers: [] };
