import { dictionary } from '../../../base/wire/dictionary.ts';

/** EC-FIA, for complaints. 14003 marks a postponement, and ends nothing. */
export const complaintExit = dictionary({
  14001: ['Rozpatrzono pozytywnie', 'Upheld'],
  14002: ['Rozpatrzono negatywnie', 'Dismissed'],
  14003: ['Konieczność przesunięcia daty rozpatrzenia reklamacji', 'The decision is postponed'],
  14004: ['Reklamacja częściowo uznana', 'Partly upheld'],
  14005: ['OI nie jest stroną', 'The provider is not a party'],
});

/** COMPLAINT-SUBJECT. */
export const complaintSubject = dictionary({
  2: ['Negatywny wynik weryfikacji technicznej', 'Technical verification failed'],
  3: ['Brak/ niewłaściwa realizacja zamówienia', 'An order was not carried out, or badly'],
  4: ['Odmowa realizacji zamówienia przez OI', 'The provider refused an order'],
  5: ['Brak anulowania zamówienia przez OI', 'The provider did not cancel an order'],
  7: ['Abonent reklamuje brak aktywnej usługi', 'The customer has no active service'],
  8: [
    'Abonent reklamuje konieczność płacenia abonamentu w związku z czasowym dostępem do usług',
    'The customer must pay in full for intermittent service',
  ],
  9: ['Usługa zrealizowana w innym terminie niż wymagana data usługi', 'The service came on another day than required'],
  10: [
    'Abonent uważa, iż sposób wykonywania usługi telekomunikacyjnej jest niewłaściwy',
    'The customer finds the service improperly provided',
  ],
  11: ['Abonent reklamuje czas i wystąpienia połączeń', 'The customer disputes calls or their length'],
  12: [
    'Abonent kwestionuje opłatę za usługę, z której nie korzystał',
    'The customer disputes a fee for an unused service',
  ],
  13: ['Podwójne fakturowanie', 'Double billing'],
  14: [
    'Brak formalnego uzasadnienia nierozpoczęcia świadczenia usługi',
    'No formal reason for not starting the service',
  ],
  15: ['Nieskuteczne procesowanie rozwiązania awarii po stronie OI', 'The provider handled a failure ineffectively'],
  16: ['Przerwa w działaniu usługi', 'An interruption of service'],
});

/** FINANCIAL-COMPLAINT-SUBJECT. */
export const financialComplaintSubject = dictionary({
  15001: ['Brak/niewłaściwa realizacja zamówienia', 'An order was not carried out, or badly'],
  15002: ['Brak anulowania zamówienia przez OI', 'The provider did not cancel an order'],
  15003: ['Brak aktywnej usługi', 'No active service'],
  15004: [
    'Usługa zrealizowana w innym terminie niż wymagana data usługi',
    'The service came on another day than required',
  ],
  15005: ['Sposób wykonywania usługi telekomunikacyjnej jest niewłaściwy', 'The service is improperly provided'],
  15006: ['Czas i wystąpienie połączeń', 'Calls or their length'],
  15007: ['Podwójne fakturowanie', 'Double billing'],
  15008: [
    'Brak formalnego uzasadnienia nierozpoczęcia świadczenia usługi',
    'No formal reason for not starting the service',
  ],
  15009: ['Przerwa w działaniu usługi', 'An interruption of service'],
  15010: ['Naliczenie opłat za brak zwrotu urządzenia OI', "A fee for not returning the provider's device"],
  15011: ['Błędne naliczenie opłat', 'Fees were miscalculated'],
  15012: ['Naliczenie opłat po dacie migracji/rezygnacji', 'Fees after migration or resignation'],
  15013: ['Naliczenie opłat pomimo braku budowy przyłącza przez OI', 'Fees although the provider built no drop'],
  15014: ['Inne', 'Other'],
});

/** FINANCIAL-COMPLAINT-FEETYPE. */
export const feeType = dictionary({
  10001: ['Opłata jednorazowa', 'One-off fee'],
  10002: ['Opłata abonamentowa', 'Subscription fee'],
});

/** COMPLAINT-REJECTION-CODE. */
export const complaintRejection = dictionary({
  10001: [
    'Jeden lub wiele z załączonych do reklamacji załączników (dokumentów) mają statusy uniemożliwiające ich obsługę.',
    "An attachment's document is in a status that does not allow its use",
  ],
  10002: ['Przekroczono maksymalną liczbę stron pliku.', 'A file has too many pages'],
  10003: ['Przekroczono maksymalną wartość wielkości pliku.', 'A file is too large'],
  10004: ['Wskazano instancje załącznika, która nie istnieje w ewidencji', 'An attachment does not exist'],
  10005: [
    'Załączony do reklamacji załącznik należy do dokumentu, który ma typ niezgodny z tym procesem',
    'An attachment belongs to a document of the wrong type',
  ],
  10006: ['Nieprawidłowy format załączonego pliku', 'A file is in the wrong format'],
});

/** FINANCIAL-COMPLAINT-REJECTION-CODE. */
export const financialComplaintRejection = dictionary({
  10001: [
    'Jeden lub wiele z załączonych do reklamacji finansowej załączników (dokumentów) mają statusy uniemożliwiające ich obsługę.',
    "An attachment's document is in a status that does not allow its use",
  ],
  10002: ['Przekroczono maksymalna liczbę stron pliku.', 'A file has too many pages'],
  10003: ['Przekroczono maksymalna wartość wielkości pliku.', 'A file is too large'],
  10004: ['Wskazano instancje załącznika, która nie istnieje w ewidencji', 'An attachment does not exist'],
  10005: [
    'Załączony do reklamacji finansowej załącznik należy do dokumentu, który ma typ niezgodny z tym procesem',
    'An attachment belongs to a document of the wrong type',
  ],
  10006: ['Nieprawidłowy format załączonego pliku', 'A file is in the wrong format'],
});
