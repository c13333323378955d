import { section } from '../wire/section.ts';

export const workOrderPolicy = section({}, {});
