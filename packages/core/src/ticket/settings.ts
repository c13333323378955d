import { section } from '../wire/section.ts';

export const ticketPolicy = section({}, {});
