import { LIMITS } from '../wire/limits.ts';
import { section } from '../wire/section.ts';
import { integer } from '../wire/shape.ts';

export const providerPolicy = section(
  {
    pageSize: integer(1, LIMITS.pageSize),
    backOfficeSeconds: integer(0, 86_400),
    firstRetrySeconds: integer(1, 86_400),
    longestRetrySeconds: integer(1, 86_400),
    retryHours: integer(0, 8760),
  },
  {
    // The length of a list when no limit is asked for. Assumed.
    pageSize: 100,
    // How long verification, document checks and tasks take. Assumed.
    backOfficeSeconds: 30,
    // A failed notification is posted again after a pause that doubles, until the pauses add up to `retryHours`. Assumed.
    firstRetrySeconds: 30,
    longestRetrySeconds: 3600,
    retryHours: 72,
  },
);
