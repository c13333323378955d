import { section } from '../wire/section.ts';

export const serviceTestPolicy = section({}, {});
