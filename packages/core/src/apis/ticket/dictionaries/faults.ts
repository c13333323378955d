import { dictionary } from '../../../base/wire/dictionary.ts';

/** RR-FIA: why a fault, an assist or a mass fault fails formal verification. */
export const ticketRejection = dictionary({
  1: [
    'Istnieje niezakończone zgłoszenie Uszkodzenia / Asysty dla danej Usługi',
    'The service has an open fault or assist',
  ],
  2: ['Istnieje niezakończone zgłoszenie Awarii Masowej dla danej usługi', 'The service has an open mass fault'],
  9: [
    'Zgłoszenie Asysty nie spełnia warunków klasyfikujących do Asysty – przekroczony termin',
    'The assist does not qualify: too late',
  ],
  10: [
    'Zgłoszenie Asysty nie spełnia warunków klasyfikujących do Asysty – ilość zgłoszeń poprzedzających',
    'The assist does not qualify: too few earlier tickets',
  ],
  11: [
    'Zgłoszenie Asysty nie spełnia warunków klasyfikujących do Asysty – niewłaściwe kody wyjścia poprzednich zgłoszeń',
    'The assist does not qualify: earlier tickets ended with the wrong codes',
  ],
  21: ['Istnieje niezakończona praca planowa dla danej usługi', 'The service has unfinished planned work'],
  1001: ['Niepoprawne idPDU', 'Wrong PDU id'],
  1002: ['Niepoprawny vlan2pdu', 'Wrong vlan2pdu'],
  1003: ['Mało dokładny opis Awarii', 'The description of the mass fault is too vague'],
});

/** EC-FIA, for faults. */
export const faultExit = dictionary({
  12001: ['OI Ok. Jest synchronizacja modemu (sprawdzenie)', 'The network is fine: the modem synchronises'],
  12002: ['Wymiana urządzenia OI', "The provider's device was replaced"],
  12003: ['OI poprawiono (opis)', 'The provider made a repair'],
  12004: ['Wymiana urządzenia OA', "The operator's device was replaced"],
  12005: ['Dewastacja przyłącza/ instalacji u Abonenta', "The drop or the customer's wiring was vandalised"],
  12006: ['Brak uszkodzenia', 'No fault was found'],
  12007: ['Brak Abonenta w lokalu', 'The customer was not at home'],
  12008: ['Uszkodzenie u klienta', "The fault is at the customer's"],
  12009: ['Wymiana ONT i CPE', 'The ONT and the CPE were replaced'],
  12010: ['Obniżona prędkość', 'The speed was lowered'],
  12011: [
    'Wystąpienie "siły wyższej", awarie długotrwałe nie możliwe do usunięcia ze względu na warunki atmosferyczne (powodzie, burze, niskie temperatury, konieczność uzyskania zgody zarządu dróg, właściciela posesji itp.)',
    'Force majeure',
  ],
  12012: ['Brak możliwości technicznych', 'Technically impossible'],
  12013: ['Usługa objęta Pracą Planową', 'The service is under planned work'],
  12014: ['Usługa objęta Awarią PDU/Masową', 'The service is under a mass fault'],
  12015: ['Przywrócona opcja sprzed modyfikacji', 'The speed from before the modification was restored'],
  12016: ['Problem z modemem klienta', "The customer's modem is at fault"],
  12017: ['Linia nie spełnia parametru przepływu', 'The line does not meet its throughput'],
  12019: ['Przywrócona opcja po obniżeniu', 'The speed was restored after being lowered'],
  12020: ['Uszkodzenie trudnousuwalne', 'The fault is hard to remove'],
  12021: ['Dewastacja sieci OI - przyczyna po stronie osób trzecich', 'Third parties vandalised the network'],
});

/** EC-FIA, for assists. */
export const assistExit = dictionary({
  13001: ['Nieprawidłowość po stronie OA', "A fault on the operator's side"],
  13002: ['Nieprawidłowość po stronie OI', "A fault on the provider's side"],
  13003: ['Nieprawidłowość po stronie Abonenta', "A fault on the customer's side"],
  13004: ['Podczas Asysty nie stwierdzono nieprawidłowości', 'No fault was found'],
  13005: [
    'Podczas Asysty stwierdzono niezgodność danych konfiguracyjnych usługi',
    "The service's configuration data disagree",
  ],
  13006: ['Przedstawiciel OA nie stawił się na Asystę', "The operator's representative did not come"],
  13007: ['Przedstawiciel OI nie stawił się na Asystę', "The provider's representative did not come"],
  13008: ['Nieprawidłowość po stronie OA oraz po stronie OI', "Faults on both the operator's and the provider's side"],
});

/** FAULT-CANCEL-REASON: how a cancel task ends. */
export const ticketCancelResult = dictionary({
  1: ['Anulowanie zgłoszenia wykonane', 'The ticket was cancelled'],
  2: ['Anulowanie zgłoszenia nie jest możliwe na tym etapie', 'The ticket cannot be cancelled at this stage'],
});

/** CANCEL-REASON-CODE: why the operator cancels a fault. */
export const faultCancelReason = dictionary({
  15001: ['Klient odwołał uszkodzenie', 'The customer withdrew the fault'],
  15002: ['Klient zrezygnował z usługi', 'The customer gave up the service'],
});

/** RESOLUTION-DATE-RISK: why a repair may be late. */
export const resolutionRisk = dictionary({
  10001: ['Awaria/uszkodzenie obiektu, infrastruktury OI', "The provider's infrastructure has failed"],
  10002: ['Kradzież/dewastacja infrastruktury OI', "The provider's infrastructure was stolen or vandalised"],
  10003: [
    'Awaria/uszkodzenie długotrwałe spowodowane siłą wyższą (wichury, pożary, powodzie itp.)',
    'A long failure through force majeure',
  ],
  10004: ['Brak dostępu do infrastruktury OI', "No access to the provider's infrastructure"],
  10005: ['Awaria/uszkodzenie systemów informatycznych u OI', "The provider's IT systems have failed"],
  10006: ['Naprawa przyłącza abonenckiego_Komercja_Standard', "The customer's drop needs repair"],
  10007: ['Przyczyny losowe po stronie wykonawcy', "Mishap on the contractor's side"],
  10008: ['Naprawa infrastruktury z dużym zakresem prac', 'The repair needs extensive work'],
  10009: ['Podejrzenie uszkodzenia trudnousuwalnego', 'The fault may be hard to remove'],
  10010: ['Sieć obca - przekazano do właściciela', "Another owner's network: passed on to them"],
});
