import { dictionary } from '../../../base/wire/dictionary.ts';

/** SYMPTOMS, for faults. */
export const faultSymptom = dictionary({
  11001: ['ZAKOŃCZENIE SIECIOWE - NIE DZIAŁA/ŹLE DZIAŁA', 'The network termination is dead or faulty'],
  11002: ['USZKODZENIE INSTALACJI KLIENCKIEJ', "The customer's wiring is damaged"],
  11003: ['DEKODER - BRAK KOMUNIKACJI Z MODEMEM', 'The set-top box cannot reach the modem'],
  11004: ['BRAK SYGNAŁU OPTYCZNEGO', 'No optical signal'],
  11005: ['ONT - NIE DZIAŁA/ ŹLE DZIAŁA', 'The ONT is dead or faulty'],
  11006: ['BRAK STABILNOŚCI POŁĄCZENIA, KRÓTKIE SESJE', 'Unstable connection, short sessions'],
  11007: ['NISKI TRANSFER', 'Low throughput'],
  11008: ['BRAK SYNCHRONIZACJI', 'No synchronisation'],
  11009: ['BRAK TRANSMISJI JEST SYNCHRONIZACJA', 'Synchronised, but no transmission'],
  11010: ['USZKODZENIE PO MIGRACJI', 'Fault after a migration'],
  11011: ['BŁĘDNA PRĘDKOŚĆ NA PORCIE', 'Wrong speed on the port'],
  11012: ['BRAK GODZINY NA DEKODERZE', 'The set-top box shows no time'],
  11013: ['BRAK SYGNAŁU', 'No signal'],
  11014: ['BRAK TYLKO SESJI PPP', 'Only the PPP session is missing'],
  11015: ['CZARNE EKRANY NA MOZAICE KANAŁÓW', 'Black screens in the channel mosaic'],
  11016: ['FTTH_VOIP – PROBLEM Z USLUGA VOIP', 'VoIP problem'],
  11017: ['NIEDOSTĘPNE POJEDYŃCZE KANAŁY TV', 'Some TV channels are missing'],
  11018: ['NISKA JAKOŚĆ OBRAZU I/LUB DŹWIĘKU', 'Poor picture or sound'],
  11019: ['NISKA JAKOŚĆ POŁĄCZENIA', 'Poor call quality'],
  11020: ['PROBLEM Z POŁĄCZENIAMI DO SIECI KOMÓRKOWYCH', 'Problem with calls to mobile networks'],
  11021: ['PROBLEM Z POŁĄCZENIAMI KRAJOWYMI', 'Problem with national calls'],
  11022: ['PROBLEM Z POŁĄCZENIAMI MIĘDZYNARODOWYMI', 'Problem with international calls'],
  11023: ['PROBLEM Z POŁĄCZENIAMI OD OA', 'Problem with calls from the operator'],
  11024: ['PROBLEMY Z NP', 'Number portability problem'],
  11025: ['PROBLEMY Z USŁUGAMI DODATKOWYMI', 'Problem with supplementary services'],
  11026: ['SYGNAŁ ZAJĘTOŚCI PO PODNIESIENIU SŁUCHAWKI', 'Busy tone on lifting the receiver'],
  11027: ['ZAMIANA NUMERÓW', 'Swapped numbers'],
  11029: ['BRAK ZGODNOŚCI PARAMETRÓW RID I/LUB CVLAN', 'RID or CVLAN mismatch'],
});

/** SYMPTOMS, for mass faults. */
export const massFaultSymptom = dictionary({
  20001: ['BRAK DZIAŁANIA USŁUG', 'Services are down'],
  20002: ['SKOKI MOCY OPTYCZNEJ', 'Optical power jumps'],
  20003: ['SPADEK/NIESTABILNE SESJE', 'Sessions drop or are unstable'],
  20004: ['BRAK SESJI', 'No sessions'],
  20005: ['ZANIK TRANSMISJI', 'Loss of transmission'],
  20006: ['ZANIK KOMUNIKACJI', 'Loss of communication'],
  20007: ['ALARMY LOS', 'LOS alarms'],
});
