import { section } from '../wire/section.ts';

export const activationPolicy = section({}, {});
