// The API's own codes. It has no named validators, so the ids are ours.
import { defineRule, defineWarning } from '../../base/rulebook/rule.ts';

const error = (code: number, id: string, message: Parameters<typeof defineRule>[1], summary: string, assumed = false) =>
  defineRule(id, message, summary, { code, assumed });

const NO_BOOKING = 'Brak możliwości rezerwacji terminu umówienia.';
const NO_CHANGE = 'Brak możliwości modyfikacji terminu umówienia.';

const NOT_ALLOWED = 'Niedozwolona rezerwacja slotu.';
const BAD_CONTEXT = "Nieprawidłowy kontekst umówienia. Nieprawidłowe wartości w polu 'relatedEntity'.";

/** The tables of POST and of PATCH punctuate this text differently. */
const outsideWindow = (stop: string) =>
  `Nieprawidłowy termin umówienia. Nie spełnia wymaganych warunków tj${stop}: a. dla utworzenia - dla przekazanych dat przypadających na różną datę od 1 DR – 120 DK w stosunku do daty systemowej, b. dla modyfikacji - pola „termin od” oraz „termin do” – data musi zawierać się w przedziale : 1 DR – 120 DK w stosunku pierwotnego terminu umówienia, c. dla anulowania - dopuszczalne jest na 1DR przed terminem realizacji , tzn${stop} wartości „termin od” anulowanego terminu umówienia.`;

export const errors = {
  category: error(
    100,
    'AppointmentCategory',
    "Pole 'category' zawiera wartość spoza słownika 'appointmentCategory'.",
    'The category is productInstallation.',
  ),
  order: error(
    101,
    'AppointmentPeriod',
    "Nieprawidłowy termin umówienia, data 'od' większa od daty 'do'.",
    'The period starts before it ends.',
  ),
  past: error(
    102,
    'AppointmentInFuture',
    "Nieprawidłowy termin umówienia, data 'od' lub data 'do' jest datą z przeszłości.",
    'The period is in the future.',
  ),
  searchPast: error(
    102,
    'SlotSearchInFuture',
    "Nieprawidłowy termin umówienia, data 'od' lub data 'od' jest datą z przeszłości.",
    'The range is in the future.',
  ),
  window: error(
    103,
    'AppointmentWindow',
    [outsideWindow('.'), outsideWindow('')],
    'The day is inside the window for booking, moving or cancelling.',
  ),
  operator: error(
    104,
    'AppointmentOperator',
    'Nieprawidłowy identyfikator operatora. Operator posłużył się identyfikatorem który nie należy do niego.',
    'The party is the sender, and is active.',
  ),
  context: error(
    105,
    'AppointmentContext',
    BAD_CONTEXT,
    "relatedEntity has ACCESS with its technology, a broadband product, and no order but an open one of the sender's.",
  ),
  statusWithPeriod: error(
    106,
    'AppointmentStatusAlone',
    "Pole 'status' jest niedostępne gdy pole 'validFor' jest użyte w wywołaniu metody.",
    'A PATCH that moves a visit does not also cancel it.',
  ),
  periodWithStatus: error(
    107,
    'AppointmentPeriodAlone',
    "Pole 'validFor' jest niedostępne gdy pole 'status' jest użyte w wywołaniu metody.",
    'A PATCH that cancels a visit does not also move it.',
  ),
  unavailable: error(
    108,
    'AppointmentSlotAvailable',
    NO_BOOKING,
    'A visit is moved to a slot of the grid that has room.',
    true,
  ),
  unchangeable: error(108, 'AppointmentChangeable', NO_CHANGE, 'The visit can be changed.'),
  workingDay: error(
    109,
    'AppointmentWorkingDay',
    'Proponowany termin nie jest dniem roboczym.',
    'The day is a working day.',
  ),
  inactive: error(
    110,
    'AppointmentActive',
    'Modyfikowane umówienie nie jest aktywne.',
    'The visit is still confirmed.',
  ),
  ordered: error(
    111,
    'AppointmentUnused',
    'Anulowanie umówienia jest nie możliwe po złożeniu zamówienia.',
    'No order uses a visit that is cancelled.',
  ),
  blocked: error(
    112,
    'AppointmentNotBlocked',
    'Wskazany termin blokowany ze względu na procesowanie zlecenia przez służby techniczne.',
    'The technicians are not at work on the order for which a visit is booked.',
    true,
  ),
  futureOrderTaken: error(
    113,
    'AppointmentFutureOrderFree',
    'Istnieje już rezerwacja z podanym numerem przyszłego zamówienia.',
    "No confirmed visit of the sender's names the same future order. Only the profile si has future orders.",
  ),
  tooManyProducts: error(
    114,
    'AppointmentProductCount',
    'Podano zbyt wiele produktów będących przedmiotem umówienia.',
    'relatedEntity has no product beyond one ACCESS and one broadband.',
  ),
  business: error(115, 'AppointmentPlace', 'Nieprawidłowe dane biznesowe.', 'The place is in the address base.', true),
  noSlots: error(
    116,
    'SlotSearchFindsSlots',
    'Dla podanych kryteriów nie znaleziono wolnych slotów.',
    'The range has a free slot.',
  ),
  underWay: error(
    117,
    'AppointmentNotBegun',
    'Modyfikacja/anulowanie zlecenia nie jest możliwa.',
    'A visit that an order uses is moved before it begins.',
    true,
  ),
  released: error(118, 'AppointmentSlotHeld', 'Slot został już zwolniony.', 'The slot is still held.'),
  full: error(119, 'AppointmentSlotFree', 'Slot został już zarezerwowany.', 'The slot has room.'),
  offGrid: error(120, 'AppointmentSlotOnGrid', NOT_ALLOWED, 'The period is a slot of the grid.', true),
  notReleasable: error(121, 'AppointmentSlotReleasable', 'Niedozwolone zwolnienie slotu.', 'The slot may be released.'),
  notMovable: error(122, 'AppointmentMovable', NO_CHANGE, 'The visit can be moved.'),
  readOnly: defineRule(
    'AppointmentPatchableFields',
    'Nieprawidłowa wartość pola zasobu: <pole>',
    'A PATCH changes only validFor or status.',
    { status: 400, code: 24 },
  ),
};

export const warnings = {
  notOffered: defineWarning(
    'AppointmentSlotOffered',
    NOT_ALLOWED,
    "One of the sender's searches for the place has offered the slot that is booked.",
    { code: 120 },
  ),
  moveNotOffered: defineWarning(
    'AppointmentNewSlotOffered',
    NO_BOOKING,
    "One of the sender's searches for the place has offered the slot to which a visit is moved.",
    { code: 108 },
  ),
  searchWithoutOrder: defineWarning(
    'AppointmentSearchNamesOrder',
    NO_BOOKING,
    'The search for the new slot of a visit names the order that uses the visit.',
    { code: 108 },
  ),
  bookingWithoutOrder: defineWarning(
    'AppointmentNamesOrder',
    BAD_CONTEXT,
    'A further visit for an open order names that order.',
    { code: 105 },
  ),
};
