import { LIMITS } from '../wire/limits.ts';
import { section } from '../wire/section.ts';
import { integer } from '../wire/shape.ts';

export const providerPolicy = section(
  { pageSize: integer(1, LIMITS.pageSize), backOfficeSeconds: integer(0, 86_400) },
  {
    // The length of a list when no limit is asked for. Assumed.
    pageSize: 100,
    // How long verification, document checks and tasks take. Assumed.
    backOfficeSeconds: 30,
  },
);
