import { dictionary } from '../../base/wire/dictionary.ts';

export const documentType = dictionary({
  DRF: ['Dokument reklamacji finansowej', 'Financial complaint document'],
  DRA: ['Dokument reklamacji abonenckiej', 'Subscriber complaint document'],
  POT: ['Potwierdzenie instalacji', 'Confirmation of installation'],
  OSW: ['Oświadczenie', 'Declaration'],
  POR: ['Porozumienie o rozwiązaniu umowy', 'Agreement to end a contract'],
  PZO: ['Protokół zdawczo-odbiorczy', 'Handover record'],
  ONE: ['Onepager', 'One-page summary'],
  UMO: ['Umowa', 'Contract'],
  UIN: ['Umowa o świadczenie usług telekomunikacyjnych', 'Contract for telecommunication services'],
  UTV: ['Umowa o świadczenie usług telewizyjnych', 'Contract for television services'],
  PEL: ['Pełnomocnictwo', 'Power of attorney'],
  REG: ['Regulamin', 'Terms and conditions'],
});

export type DocumentType = keyof typeof documentType;

export const PDF = 'application/pdf';

export const MIME_TYPES = [
  PDF,
  'text/plain',
  'image/jpeg',
  'image/png',
  'image/gif',
  'application/vnd.ms-excel',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
] as const;

export type MimeType = (typeof MIME_TYPES)[number];
