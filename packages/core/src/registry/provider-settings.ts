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
    /** The length of a list when no `limit` is given. Assumed. */
    pageSize: 100,
    /** How long formal verification, a document check, a cancel task, a line test or a bulk update takes. Assumed. */
    backOfficeSeconds: 30,
    /** The pause before a failed notification is posted again. Each next pause is twice as long. Assumed. */
    firstRetrySeconds: 30,
    /** The longest pause between two posts of a notification. Assumed. */
    longestRetrySeconds: 3600,
    /** Once the pauses add up to this, the next failure abandons the notification. Assumed. */
    retryHours: 72,
  },
);
