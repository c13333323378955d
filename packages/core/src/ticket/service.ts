import type { Service } from '../provider/service.ts';

export const ticketService: Service = { handlers: [] };
