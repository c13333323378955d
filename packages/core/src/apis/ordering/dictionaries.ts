import { dictionary } from '../../base/wire/dictionary.ts';

/** NWF: why formal verification rejects an order. */
export const orderRejection = dictionary({
  1001: ['Wykorzystano już podany termin umówienia', 'The visit is already used'],
  1002: ['Umówienie nie jest już aktywne', 'The visit is no longer active'],
  1003: [
    'Adres podany przez OA w zamówieniu jest różny od adresu dla podanego ID umówienia',
    "The order's address is not the visit's",
  ],
  1004: ['Przekroczono maksymalną liczbę stron dokumentów zamówienia', "The order's documents have too many pages"],
  1005: ['Data nie mieści się w przedziale <min, max>', 'The date is outside the allowed range'],
  1006: ['Zbyt późna godzina wskazana w zamówieniu', 'The hour is too late'],
  1007: ['Istnieje więcej niż jedno CPE w ramach jednego ID łącza', 'More than one CPE on one link'],
  1008: [
    'Produkt STB może być zamówiony jedynie gdy istnieje dostarczony/dostarczany produkt CPE',
    'An STB needs a CPE, installed or ordered',
  ],
  1009: [
    'Istnieją zamówienia kolidujące na jeden z produktów/elementów zamówienia',
    'Another order collides on one of the products',
  ],
  1010: ['Data przypada na dzień świąteczny/ustawowo wolny od pracy', 'The date is a day off'],
  1011: ['Opcja prędkości jest niedostępna dla wskazanego adresu', 'The speed is not available at the address'],
  1012: ['Przesłany adres nie został odnaleziony w bazie adresowej', 'The address is not in the address base'],
  1013: [
    'Adres aktywnej/migrowanej usługi jest różny od adresu tej usługi w bazie adresowej',
    'The active service is at another address in the address base',
  ],
  1014: ['Wskazana oferta jest niedostępna dla danego adresu', 'The offering is not available at the address'],
  1016: ['Inne formalne odrzucenie zamówienia (opis w komunikacie)', 'Another formal reason, given in the message'],
  1017: ['Nie odnaleziono umówienia o podanym identyfikatorze', 'No such visit'],
  1018: ['Termin umówienia dotyczy innego zamówienia', 'The visit is for another order'],
  1019: ['Przekroczono próg aktywnych usługa SLA', 'Too many active SLA services'],
  1020: ['Istnieje więcej niż dziesięć SIM w ramach jednego ID łącza', 'More than ten SIMs on one link'],
  1022: [
    'Status, wynik lub data ważności kwalifikacji o podanym id jest nieprawidłowa',
    'The qualification has the wrong state or result, or has expired',
  ],
  1023: [
    'Adresy elementów kwalifikacji wskazanej w zamówieniu są różne”',
    'The qualification items are for different addresses',
  ],
  1024: [
    'Adres wskazany w zamówieniu nie zgadza się z adresem z kwalifikacji',
    "The order's address is not the qualification's",
  ],
  1025: [
    'Adres wskazanego umówienia nie zgadza się z adresem z kwalifikacji',
    "The visit's address is not the qualification's",
  ],
  1026: ['Nie odnaleziono kwalifikacji o podanym ID', 'No such qualification'],
  1027: [
    'Wskazana oferta w zamówieniu jest niezgodna z ofertą na odpowiadającej pozycji kwalifikacji',
    'The offering is not that of the qualification item',
  ],
  1028: [
    'Adres z zamówienia/kwalifikacji nie zgadza się z adresem aktywnej usługi',
    'The address is not that of the active service',
  ],
  1029: [
    'Jeden lub wiele załączonych do zamówienia dokumentów mają statusy uniemożliwiające ich obsługę',
    'A document is in a state that bars its use',
  ],
  1030: ['Nieprawidłowy format załączonego pliku. Dopuszczalny format pliku to PDF', 'A file is not a PDF'],
  1031: ['Przekroczono maksymalną liczbę stron pliku', 'A file has too many pages'],
  1032: ['Przekroczono maksymalną wartość wielkości pliku', 'A file is too large'],
  1033: ['Wskazano instację dokumentu, która nie istnieje w ewidencji', 'No such document'],
  1034: [
    'Załączony do zamówienia dokument ma typ niezgodny z tym procesem',
    "A document's type does not suit this process",
  ],
  1035: [
    'Dokumenty wskazane w zamówieniu przekraczają dopuszczalny limit stron do wydruku',
    'The documents exceed the limit of pages to print',
  ],
  1036: [
    'Samoinstalacja wymaga aktywnego gniazdka w bazie gniazdek',
    'Self-installation needs an active optical outlet',
  ],
});

/** RTN: why the work on an order failed. */
export const technicalFailure = dictionary({
  2001: ['Rezygnacja z realizacji Zamówienia przez Abonenta (Rezygnacja z Zamówionej Usługi)', 'The customer withdrew'],
  2002: ['Odroczenie wcześniej umówionej realizacji Zamówienia przez Abonenta', 'The customer put the visit off'],
  2003: ['Brak jest niezbędnego do realizacji Zamówienia dostępu do lokalu/posesji', 'No access to the premises'],
  2004: ['Brak dostępu do urządzeń O-I', "No access to the network owner's equipment"],
  2005: ['Siła wyższa', 'Force majeure'],
  2006: ['Brak Warunków Technicznych do uruchomienia usługi', 'No technical conditions for the service'],
  2007: ['Abonent nie podpisał wymaganych dokumentów', 'The customer did not sign the documents'],
  2008: [
    'Brak Warunków Technicznych po stronie OA do uruchomienia usługi',
    "No technical conditions on the operator's side",
  ],
  2009: [
    'Brak możliwości instalacji Usługi w związku z brakiem konfiguracji Usługi po stronie Operatora',
    'The operator has not configured the service',
  ],
  2010: ['Brak osoby upoważnionej do podpisania Umowy/ Aneksu', 'Nobody present may sign the contract'],
  2011: [
    'Brak możliwości uruchomienia usługi w związku z brakiem urządzeń po stronie OI (dla Asysyty Kompleksowej)',
    'The network owner lacks the devices',
  ],
  2012: ['Brak zgody administratora budynku', "No consent from the building's manager"],
  2013: ['Brak dostępnego Partnera Technicznego OI do realizacji zlecenia', 'No technical partner is available'],
  2014: [
    'Lokal nie oznaczony jako usługowy - na etapie realizacji okazał się lokalem usługowym poza standard',
    'The premises turned out to be commercial and beyond the standard',
  ],
  2015: [
    'Brak możliwości uruchomienia usługi w związku z brakiem urządzeń do dostarczenia - z winy OA',
    'The operator supplied no devices',
  ],
  2016: [
    'Instalacja w technologii nakładkowej (przypadek, gdy brak technicznych możliwości instalacji FTTH)',
    'Installed in an overlay technology, as FTTH is not possible',
  ],
  2017: ['Dewastacja po stronie Abonenta', "Vandalism on the customer's side"],
  2018: ['Dewastacja sieci OI', 'Vandalism of the network'],
  2019: ['Kradzież', 'Theft'],
});

/** Why an operator cancels an order. */
export const orderCancelReason = dictionary({
  3001: ['Biorca rezygnuje z realizacji zlecenia z powodu rezygnacji przez Abonenta', 'The customer withdrew'],
  3002: ['Wpłynęła rezygnacja do Dawcy spełniająca wymagania formalne', 'The donor received a valid withdrawal'],
  3003: [
    'Biorca rezygnuje z realizacji zlecenia z powodu braku akceptacji warunków realizacji',
    'The terms are not accepted',
  ],
  3004: [
    'Biorca rezygnuje z realizacji zlecenia z powodu braku akceptacji terminu realizacji',
    'The date is not accepted',
  ],
  3005: [
    'Data realizacji zamówienia proponowana przez Biorcę/Dawcę spoza dopuszczalnego zakresu dat',
    'The proposed date is outside the allowed range',
  ],
});

/** How far the customer is with registering IP_UNMANAGED. */
export const registrationState = dictionary({
  4001: ['Oczekuje na rejestrację usługi', 'Awaiting registration'],
  4002: ['Oczekuje na rejestrację – wysłano przypomnienie', 'Awaiting registration; a reminder was sent'],
  4003: ['Nie zarejestrowano usługi', 'The service was not registered'],
  4004: ['Zarejestrowano usługę', 'The service was registered'],
});

/** How a cancel task ended. */
export const cancelOrderExitCode = dictionary({
  1: ['anulowanie zamówienia wykonane', 'The order is cancelled'],
  2: ['anulowanie zamówienia nie jest możliwe na tym etapie', 'The order cannot be cancelled at this stage'],
});

/** The mode of a disconnection. */
export const deactivationType = dictionary({
  1: ['tryb standardowy', 'Standard, on the requested date'],
  2: ['odstąpienie od zamówienia', 'Withdrawal from the order'],
  3: ['tryb natychmiastowy', 'Immediate'],
});

/** The order characteristic that distinguishes a migration from other orders. */
export const additionalCategory = dictionary({
  SIMPLE: ['Typ podstawowy', 'The basic type'],
  OWNER_CHANGE: ['Zmiana operatora', 'A change of operator'],
});

export type RegistrationCode = keyof typeof registrationState;
export type DeactivationType = keyof typeof deactivationType;
export type AdditionalCategory = keyof typeof additionalCategory;
