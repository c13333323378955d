import { LIMITS } from '../base/wire/limits.ts';
import { section } from '../base/wire/section.ts';
import { integer } from '../base/wire/shape.ts';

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
