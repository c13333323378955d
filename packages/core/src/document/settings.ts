import { section } from '../wire/section.ts';

export const documentPolicy = section({}, {});

export const documentWorld = section({}, {});
