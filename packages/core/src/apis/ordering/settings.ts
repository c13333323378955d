import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { integer } from '../../base/wire/shape.ts';
import { technicalFailure } from './dictionaries.ts';

const days = integer(0, 3650);

// The time limits live in MWDP, which is not published with the specification. All are assumed.
export const orderingPolicy = section(
  {
    estimateWorkingDays: days,
    resumptionWorkingDays: days,
    registrationReminderDays: days,
    registrationDays: days,
    lostVisitCode: codeOf(technicalFailure),
  },
  {
    estimateWorkingDays: 10,
    resumptionWorkingDays: 10,
    registrationReminderDays: 7,
    registrationDays: 14,
    // The RTN code that an order gets when the technicians cancel its visit without booking another. Assumed.
    lostVisitCode: '2013',
  },
);
