import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { boolean, id, integer, list, oneOf, struct } from '../../base/wire/shape.ts';
import { assistExit, faultExit } from './dictionaries/faults.ts';
import { SPEED_CODES, SWAPPED_BY } from './repair-codes.ts';

const days = integer(0, 3650);
const hours = integer(1, 87_600);

// The usual code must leave the inventory alone, because not every line allows a swap or a new speed.
const PLAIN_EXITS = Object.keys(faultExit).filter((code) => !SWAPPED_BY[code] && !SPEED_CODES.includes(code));

// These limits live in MWDP, which is not published with the specification.
export const ticketPolicy = section(
  {
    repairHours: struct({ critical: hours, major: hours, minor: hours }),
    massFaultHours: hours,
    confirmationWorkingDays: days,
    complaintDays: integer(1, 3650),
    answerWorkingDays: days,
    escalationWorkingDays: days,
    closingHours: hours,
    rejectBeforePlannedWork: boolean,
    plannedWorkHours: hours,
    ontModelCode: id,
    usualExit: struct({
      fault: oneOf(...PLAIN_EXITS),
      assist: codeOf(assistExit),
      complaint: oneOf('14001', '14002', '14004', '14005'),
    }),
    assist: struct({
      leadWorkingDays: days,
      noticeWorkingDays: days,
      precedingFaults: integer(0, 100),
      withinDays: days,
      exitCodes: list(codeOf(faultExit)),
    }),
  },
  {
    /** The time from opening a fault, or refusing its repair, to its expected resolution, by severity. Assumed. */
    repairHours: { critical: 12, major: 24, minor: 48 },
    /** The time from opening a mass fault to its expected resolution. Assumed. */
    massFaultHours: 8,
    /** The operator's time to confirm or refuse a repair. Then the ticket is closed. Assumed. */
    confirmationWorkingDays: 2,
    /** The time from opening a complaint to its expected resolution. Assumed. */
    complaintDays: 14,
    /** The operator's time to answer a question in a complaint. Then the question is asked again. Assumed. */
    answerWorkingDays: 3,
    /**
     * The operator's further time to answer, once the question is asked again. Then the complaint is dismissed.
     * Assumed.
     */
    escalationWorkingDays: 2,
    /** The time from resolving a complaint or an assist to closing it. Assumed. */
    closingHours: 24,
    /** Whether planned work that has not started counts as unfinished, for RR-FIA 21. Assumed. */
    rejectBeforePlannedWork: true,
    /** How long planned work lasts, unless its end is given. Assumed. */
    plannedWorkHours: 6,
    /** The model of an ONT in the note about swapped devices. The catalog has no model for it. Assumed. */
    ontModelCode: 'ONTSTANDARD',
    /** The exit code of a ticket, when the back office names none. Assumed. */
    usualExit: { fault: '12003', assist: '13004', complaint: '14001' },
    assist: {
      /** The least time from today to the new day of an assist's visit, when it is moved. Assumed. */
      leadWorkingDays: 1,
      /** The least time from today to the old day of an assist's visit, when it is moved. Assumed. */
      noticeWorkingDays: 1,
      /** How many closed faults an assist must follow. With 0, no fault is needed. Assumed. */
      precedingFaults: 0,
      /** How recent the last fault before an assist must be, if `precedingFaults` is above 0. Assumed. */
      withinDays: 14,
      /** The exit codes that the faults before an assist must have. Assumed. */
      exitCodes: ['12001', '12006', '12008', '12016'],
    },
  },
);
