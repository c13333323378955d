import { buildDocument } from 'mwdk';
import { encryptedPdf, pdf } from '../../../../../../tests/apis/document/pdf.fixtures.ts';
import { casesOf, edit, NOW, worldFacts } from '../../../base/rulebook/rule-case.fixtures.ts';
import { documentFact } from '../document.fixtures.ts';

const ofSize = (size) => ({ file: { bytes: new Uint8Array(size) } });
const facts = {
  ...worldFacts,
  documents: [documentFact('1'), documentFact('2', { owner: '7' }), documentFact('3', { lifecycleState: 'deleted' })],
};
const post = casesOf('POST document', { now: NOW, sender: '4', facts, ...ofSize(1) });
const get = casesOf('GET document', { now: NOW, sender: '4', facts });

const body = buildDocument({ operator: '4', type: 'PEL', fileName: 'pełnomocnictwo.pdf' });
const changed = (changes) => edit(body, changes);
const badSpecification = (pointer) => ({ message: 'Nieprawidłowa specyfikacja dokumentu', pointer });
const badCount = { message: 'Wymagana jest dokładnie jedna sekcja attachment', pointer: '/attachment' };
const badName = { message: 'Błędna nazwa specyfikacji dokumentu', pointer: '/documentSpecification/name' };
const badVersion = { message: 'Błędna wersja specyfikacji dokumentu', pointer: '/documentSpecification/version' };
const notFound = {
  status: 404,
  code: 60,
  message: 'Dla wskazanych kryteriów wyszukiwania nie znaleziono żądanego zasobu',
  pointer: '',
};
const at = (id, attachmentId) => ({ params: { id, attachmentId } });

export default [
  post.passes('DocumentTooLarge', '10 MB', body, ofSize(10_485_760)),
  post.fails(
    'DocumentTooLarge',
    'one byte more',
    body,
    { status: 413, code: -1, message: 'Żądanie przekracza dopuszczalny rozmiar', pointer: '' },
    ofSize(10_485_761),
  ),

  post.passes('ValidateRecipientExists', 'the sender as owner', body),
  post.fails('ValidateRecipientExists', 'another owner', changed({ '/relatedParty/0/id': '7' }), {
    message: 'Brak danych biorcy.',
    pointer: '/relatedParty/0/id',
  }),

  post.passes('ValidateAttachmentNr', 'one', body),
  post.fails('ValidateAttachmentNr', 'none', changed({ '/attachment': [] }), badCount),
  post.fails('ValidateAttachmentNr', 'two', changed({ '/attachment/-': body.attachment[0] }), badCount),

  post.passes('ValidateDocumentSpecConsistency', 'a matching type', body),
  post.passes('ValidateDocumentSpecConsistency', 'no type', changed({ '/type': undefined })),
  post.fails('ValidateDocumentSpecConsistency', 'another type', changed({ '/type': 'UMO' }), badSpecification('/type')),
  post.fails(
    'ValidateDocumentSpecConsistency',
    'an unknown specification',
    changed({ '/type': 'FAK', '/documentSpecification/id': 'FAK' }),
    badSpecification('/documentSpecification/id'),
  ),

  post.passes('ValidateDocumentSpecificationName', 'no name', body),
  post.passes(
    'ValidateDocumentSpecificationName',
    'its name',
    changed({ '/documentSpecification/name': 'Pełnomocnictwo' }),
  ),
  post.fails(
    'ValidateDocumentSpecificationName',
    "another's name",
    changed({ '/documentSpecification/name': 'Umowa' }),
    badName,
  ),

  ...['1', '01', '001'].map((version) =>
    post.passes(
      'ValidateDocumentSpecificationVersion',
      version,
      changed({ '/documentSpecification/version': version }),
    ),
  ),
  ...['2', '1.0', '0001', ''].map((version) =>
    post.fails(
      'ValidateDocumentSpecificationVersion',
      `"${version}"`,
      changed({ '/documentSpecification/version': version }),
      badVersion,
    ),
  ),

  post.passes('PdfNotEncrypted', 'a plain file', body, { file: { bytes: pdf() } }),
  post.fails(
    'PdfNotEncrypted',
    'an encrypted file',
    body,
    { message: 'Błąd funkcjonalny', pointer: '' },
    { file: { bytes: encryptedPdf(1) } },
  ),

  get.passes('DocumentQuery', 'filters and an order', undefined, { query: { type: 'UMO', sort: 'type,-name' } }),
  get.fails(
    'DocumentQuery',
    'an unknown filter',
    undefined,
    { status: 400, code: 28, message: 'Nieprawidłowa wartość parametru zapytania: colour', pointer: '' },
    { query: { colour: 'red' } },
  ),

  get.passes('DayHasOffset', 'an offset', undefined, { query: { creationDate: '2026-12-22+01:00' } }),
  get.fails(
    'DayHasOffset',
    'a bare day',
    undefined,
    { status: 400, code: 28, message: 'Nieprawidłowa wartość parametru zapytania: creationDate', pointer: '' },
    { query: { creationDate: '2026-12-22' } },
  ),

  get.passes('ValidateDocumentExists', 'a stored one', undefined, at('1')),
  get.fails('ValidateDocumentExists', 'an unknown id', undefined, notFound, at('9')),
  get.passes('ValidateDocumentOwner', 'its own', undefined, at('1')),
  get.fails('ValidateDocumentOwner', "another operator's", undefined, notFound, at('2')),
  get.passes('ValidateDocumentAttachment', 'its attachment', undefined, at('1', '1-file')),
  get.fails('ValidateDocumentAttachment', "another document's attachment", undefined, notFound, at('1', '2-file')),
  get.fails('ValidateDocumentAttachment', "a deleted document's attachment", undefined, notFound, at('3', '3-file')),
];
