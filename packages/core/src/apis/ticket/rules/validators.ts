// The specification's validators of tickets, as data. The other files of this folder bind them to their checks.
import { defineRule } from '../../../base/rulebook/rule.ts';

const NO_PRODUCTS =
  'Nie znaleziono produktów <relatedEntity.id produktów których nie ma w PRM> o wskazanym ID lub znalezione produkty nie są ze sobą powiązane, lub nie mogą być zamawiane w danej ofercie';
const NO_TICKET = 'Brak wskazanego zgłoszenia w systemie';
const NOT_CANCELLABLE =
  'Brak wskazanego zgłoszenia w systemie lub zgłoszenie nie należy do OA lub zgłoszenie w statusie uniemożliwiającym przyjęcie anulowania';
const OTHER_VERSION = 'Anulowany zasób został zarejestrowny w innej wersji MWD';

export const relatedEntityRole = defineRule(
  'ValidateRelatedEntityRole',
  'Błędna rola powiązanego produktu',
  'Each related entity has the role that the type of ticket demands.',
);
export const relatedParty = defineRule(
  'ValidateRelatedParty',
  'Wymagana jest dokładnie jedna sekcja z danymi klienta i dokładnie jedna sekcja z danymi biorcy.',
  'The ticket has exactly one customer and one owner.',
);
export const assistRelatedParty = defineRule(
  'ValidateAssistRelatedParty',
  'Wymagana jest dokładnie jedna sekcja z danymi biorcy, dokładnie jedna sekcja z danymi partnera technicznego oraz dokładnie jedna sekcja z danymi klienta',
  'An assist has exactly one owner, one technical partner and one customer.',
);
export const caseProductList = defineRule(
  'ValidateCaseProductList',
  NO_PRODUCTS,
  'The products are active, distinct, on one line, rightly named, and the owner has them under its contract.',
);
export const complaintCaseProductList = defineRule(
  'ValidateComplaintCaseProductList',
  NO_PRODUCTS,
  'The products exist, even if terminated, and are distinct, on one line, rightly named, and the owner has them under its contract.',
);
export const productDependingAttributes = defineRule(
  'ValidateProductDependingAttributes',
  [
    'Parametry pduId i/lub vla2pdu nie występują dla wskazanego łącza',
    'Parametr pduId jest wymagany dla wskazanego łącza',
  ],
  'A mass fault has neither pduId nor vlan2pdu on a line with IP_UNMANAGED, and has pduId on any other.',
);
export const symptomsQuantity = defineRule(
  'ValidateSymptomsQuantity',
  'Możliwe przesłanie maksymalnie trzech symptomów',
  'A fault has at most three symptoms.',
);
export const locationAvailabilityDates = defineRule(
  'ValidateLocationAvailabilityDates',
  'Niepoprawnie wypełniono dostępność klienta, możliwa jest tylko jedna forma dostępności klienta lub niepoprawnie wypełniono godzinowy przedział dostępności klienta.',
  'The customer is available in just one way: all day, after confirmation, or between two times.',
);
export const complaintPeriodExists = defineRule(
  'ValidateComplaintPeriodExists',
  'Nie można wskazać tylko początku/końca reklamowanego okresu.',
  'The disputed period has both its ends, or neither.',
);
export const appointmentTimeSlot = defineRule(
  'ValidateAppointmentTimeSlot',
  'Nieprawidłowy slot czasowy',
  'The visit takes one two-hour slot, Monday to Friday, from 08:00 to 16:00.',
);
export const minAppointmentTimeSlot = defineRule(
  'ValidateMinAppointmentTimeSlot',
  'Data terminu umówienia jest zbyt wczesna',
  'The new slot is not too soon.',
  { assumed: true },
);
export const minAppointmentTimeSlotChange = defineRule(
  'ValidateMinAppointmentTimeSlotChange',
  'Brak możliwości zmiany terminu umówienia',
  'It is not too late to move the visit.',
  { assumed: true },
);
export const faultCaseExists = defineRule(
  'ValidateFaultCaseExists',
  NO_TICKET,
  'The ticket is a fault whose repair awaits confirmation.',
);
export const massFaultCaseExists = defineRule(
  'ValidateMassFaultCaseExists',
  NO_TICKET,
  'The ticket is a mass fault whose repair awaits confirmation.',
);
export const assistCaseExists = defineRule(
  'ValidateAssistCaseExists',
  NO_TICKET,
  'The ticket is an assist whose visit may be moved, or awaits acceptance.',
);
export const troubleTicketMwd = defineRule(
  'ValidateTroubleTicketMwd',
  'Aktualizowany zasób został zarejestrowany w innej wersji MWD',
  'The ticket was opened through this version of the API.',
);
export const cancelledFaultExists = defineRule(
  'ValidateCancelledFaultExists',
  NOT_CANCELLABLE,
  'The sender has such a fault, which is open and is not being cancelled already.',
);
export const cancelledAssistExists = defineRule(
  'ValidateCancelledAssistExists',
  NOT_CANCELLABLE,
  'The sender has such an assist, which is open and is not being cancelled already.',
);
export const cancelledFaultMwd = defineRule(
  'ValidateCancelledFaultMwd',
  OTHER_VERSION,
  'The fault was opened through this version of the API.',
);
export const cancelledAssistMwd = defineRule(
  'ValidateCancelledAssistMwd',
  OTHER_VERSION,
  'The assist was opened through this version of the API.',
);
