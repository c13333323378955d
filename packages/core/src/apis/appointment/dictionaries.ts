import { dictionary } from '../../base/wire/dictionary.ts';

export const replanReason = dictionary({
  1: ['Klient odracza realizację usługi.', 'The customer puts the service off'],
  2: ['Błędne umówienie/brak umówienia.', 'A wrong appointment, or none'],
  3: [
    'Przyłączenie niezrealizowane z przyczyn leżących po stronie PT.',
    "Not connected, through the technical partner's fault",
  ],
  4: ['Brak możliwości aktywacji usługi.', 'The service cannot be activated'],
  5: ['Przyczyna techniczna po stronie OI.', "A technical cause on the network owner's side"],
  6: [
    'Brak dostępu do urządzeń OI /OA (bez umówienia terminu z klientem).',
    'No access to equipment; no date agreed with the customer',
  ],
  7: ['Siła wyższa (bez umówienia terminu z klientem).', 'Force majeure; no date agreed with the customer'],
  8: [
    'Brak zgody administratora budynku (bez umówienia terminu z klientem).',
    "No consent from the building's manager; no date agreed with the customer",
  ],
  9: [
    'Przyczyna techniczna po stronie OI (bez umówienia terminu z klientem).',
    "A technical cause on the network owner's side; no date agreed with the customer",
  ],
});
