import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { documentFact } from '../../document/document.fixtures.ts';
import { caseList, INDEX, lines } from './cases.fixtures.ts';
import {
  assist,
  disconnection,
  named,
  newLine,
  speedChange,
  stored,
  swapFromCombo,
  taskAlone,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const FIRST = '/documents/0/id';
const asStored = (details) => ({ facts: { documents: [documentFact('PZO', { type: 'PZO', ...details })] } });
const attaching = { documents: named('PZO') };
const bare = edit(newLine, { '/documents': undefined });

post(
  'ValidateDocumentOrderItemExists',
  'Brak instalacji urządzenia, sprzętu lub zadania dodatkowego - sekcja dokumentów musi być pusta',
)
  .accepts('a document with a task', taskAlone)
  .accepts('an empty list with a change of speed', { ...speedChange, documents: [] })
  .refuses('a document with a change of speed', { ...speedChange, ...attaching }, '/documents');

for (const [on, body] of [
  [post, newLine],
  [change, attaching],
]) {
  on(
    'ValidateDocumentsAndAttachmentsLimitWdr',
    'W ramach jednego żądania nie jest możliwe wskazanie tak dużej liczby dokumentów lub załączników',
  )
    .accepts('ten', { ...body, documents: named(...'0123456789') })
    .refuses('eleven', { ...body, documents: named(...'0123456789A') }, '/documents');
  on('ValidateDocumentsAndAttachmentsWdr', 'Wskazano instancję dokumentu, która nie istnieje w ewidencji (PZO)')
    .accepts('a PDF for orders', body)
    .refuses("another operator's", body, FIRST, asStored({ owner: '7' }))
    .refuses("a complaint's", body, FIRST, {
      ...asStored({ type: 'DRA' }),
      message: 'Nieprawidłowa specyfikacja załączonego dokumentu (PZO)',
    })
    .refuses('a picture', body, FIRST, {
      ...asStored({ mimeType: 'image/png' }),
      message: 'Nieprawidłowe mime-type załączonego dokumentu (PZO)',
    });
  on('ValidateDocumentsStatusWdr', 'Nie udało się zwalidować dokumentu przekazanego w komunikacie')
    .accepts('a completed one', body)
    .refuses('one still being checked', body, FIRST, asStored({ lifecycleState: 'acknowledged' }))
    .refuses('a failed one', body, FIRST, {
      ...asStored({ lifecycleState: 'failed' }),
      message: 'Nieprawidłowy status dokumentu (PZO)',
    });
}

change('ValidateDocumentsAndAttachments', 'Wskazano instancje dokumentu, która nie istnieje w ewidencji (PZO)')
  .accepts('fifty pages', attaching, asStored({ pages: 50 }))
  .refuses('an unknown one', attaching, FIRST, { facts: { documents: [] } })
  .refuses('fifty-one pages', attaching, FIRST, {
    ...asStored({ pages: 51 }),
    message: 'Przekroczono maksymalna liczbe stron pliku (PZO). Maksymalna liczba stron to 50',
  });

post(
  'ValidateDocumentsNumber',
  'W ramach jednego zamówienia nie jest możliwe wskazanie dwóch dokumentów o tej samej specyfikacji',
)
  .accepts('two types', { ...newLine, documents: named('PZO', 'UMO') })
  .refuses('two of one type', { ...newLine, documents: named('1', '2') }, '/documents/1/id', {
    facts: { documents: [documentFact('1'), documentFact('2')] },
  });

for (const id of ['ValidateAvailabilityOfDocuments', 'ValidateAvailabilityOfDocumentsWdr']) {
  post(id)
    .accepts('a document', newLine)
    .accepts('none for an ONT', swapFromCombo)
    .accepts('none for deletions', disconnection);
  for (const type of ['EQUIPMENT', 'DEVICE', 'ONE_TIME_PRODUCT']) {
    const sent = newLine.orderItem[INDEX[type]];
    const message = `W przypadku przedmiotu zamówienia o specyfikacji ${sent.product.productSpecification.id} nie został spełniony warunek wymagalności dokumentu`;
    // By default only EQUIPMENT needs one.
    const needing = type === 'EQUIPMENT' ? {} : { policy: { orderRules: { needDocument: [type] } } };
    const adding = lines({ ...sent, id: '8' });
    const undocumented = { ...needing, current: stored(bare, 'inprogress') };
    post(id, message).refuses(`none for ${type}`, bare, '/documents', needing);
    change(id, message)
      .accepts(`a stored one for ${type}`, adding, needing)
      .accepts(`a new one for ${type}`, { ...adding, ...attaching }, undocumented)
      .refuses(`none for ${type}`, adding, '/documents', undocumented);
  }
}

for (const id of ['ValidatePOTDocument', 'ValidatePOTDocumentWdr']) {
  post(id, 'Możliwe jest wskazanie jedynie dokumentu o specyfikacji POT')
    .accepts('POT with a task alone', taskAlone)
    .accepts('PZO with a device', assist)
    .refuses('PZO with a task alone', { ...taskAlone, ...attaching }, FIRST);
}
