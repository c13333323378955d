import { dictionary } from '../../base/wire/dictionary.ts';

/** RR: why an update of priority links is rejected. */
export const batchRejection = dictionary({
  '01': ['Próba aktualizacji bazy podmiotów częściej niż 1 raz na 1 miesiąc.', 'More than one update in a month'],
  '02': [
    'Przekroczenie progu % dla łączy w przesłanym pliku.',
    "The file names too large a share of the operator's links",
  ],
  '03': ['Inny powód odrzucenia (szczegóły w pliku).', 'Another reason, which the report gives'],
});

/** The errors that a report can show for a row. The specification has no codes for them, so the keys are ours. */
export const batchRowFault = dictionary({
  foreignProduct: ['produkt nie należy do wywołującego', "The product is not the caller's"],
  foreignLink: ['Łącze nie należy do danego OA', "The link is another operator's"],
  noActiveService: ['Na wskazanym ID łącza nie ma takiej aktywnej usługi', 'There is no such active link'],
  otherContract: ['Łącze jest w innej umowie niż „Nowe procesy FTTH”', 'The link is under another contract than fibre'],
  // The wording of these four is assumed.
  inactiveProduct: ['produkt nie jest aktywny', 'The product is terminated (wording assumed)'],
  notEquipment: ['produkt nie jest urządzeniem', 'The product is not a device (wording assumed)'],
  unknownCharacteristic: [
    'produkt nie posiada takiej charakterystyki',
    'The product has no such characteristic (wording assumed)',
  ],
  unknownValue: ['niedozwolona wartość charakterystyki', 'The catalog does not list the value (wording assumed)'],
});

export type BatchRowFault = keyof typeof batchRowFault;
