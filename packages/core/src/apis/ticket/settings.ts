import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { boolean, id, integer, list, oneOf, struct } from '../../base/wire/shape.ts';
import { assistExit, faultExit } from './dictionaries/faults.ts';
import { SPEED_CODES, SWAPPED_BY } from './repair-codes.ts';

const days = integer(0, 3650);
const hours = integer(1, 87_600);

// The usual code must leave the inventory alone, because not every line allows a swap or a new speed.
const PLAIN_EXITS = Object.keys(faultExit).filter((code) => !SWAPPED_BY[code] && !SPEED_CODES.includes(code));

// These limits live in MWDP, which is not published with the specification. All are assumed.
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
    // From opening a fault, or refusing its repair, to its expected resolution.
    repairHours: { critical: 12, major: 24, minor: 48 },
    massFaultHours: 8,
    // The operator's time to confirm or refuse a repair.
    confirmationWorkingDays: 2,
    complaintDays: 14,
    // The operator's time to answer a question, and its further time once the question is escalated.
    answerWorkingDays: 3,
    escalationWorkingDays: 2,
    // From resolving a complaint or an assist to closing it.
    closingHours: 24,
    // Whether planned work that has not started counts as unfinished, for RR-FIA 21.
    rejectBeforePlannedWork: true,
    plannedWorkHours: 6,
    // The model of an ONT in the note about swapped devices. The catalog has no model for it.
    ontModelCode: 'ONTSTANDARD',
    // How a ticket ends when the back office names no code.
    usualExit: { fault: '12003', assist: '13004', complaint: '14001' },
    assist: {
      // The least time from today to the new day of a moved visit, and from today to its old day.
      leadWorkingDays: 1,
      noticeWorkingDays: 1,
      // An assist must follow this many closed faults, each with one of these codes. The last must be this recent.
      precedingFaults: 0,
      withinDays: 14,
      exitCodes: ['12001', '12006', '12008', '12016'],
    },
  },
);
