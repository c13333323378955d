import { section } from '../wire/section.ts';

export const batchPolicy = section({}, {});
