import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList } from './cases.fixtures.ts';
import { disconnection, line, migration, newLine, speedChange, toProduct, withProduct } from './orders.fixtures.ts';

const { cases, post } = caseList();
export default cases;

const LINK_ID = '/orderItem/0/product/characteristic/1/value';

post('ValidateDonorExists', 'Błędne dane Dawcy')
  .accepts('an active donor', migration)
  .accepts('none in a new line', newLine)
  .refuses('none', edit(migration, { '/relatedParty/2': undefined }), '/relatedParty')
  .refuses('an inactive one', edit(migration, { '/relatedParty/2/id': '9' }), '/relatedParty/2/id')
  .refuses('another name', edit(migration, { '/relatedParty/2/name': 'Inny' }), '/relatedParty/2/name');

post(
  'ValidateBasketId',
  'Brak id łącza na zamówieniu - wymagane jest linkId przekazane jako charakterystyka produktu o specyfikacji ACCESS będącego przedmiotem zamówienia',
)
  .accepts('a linkId', migration)
  .refuses(
    'none',
    edit(migration, { '/orderItem/0/product/characteristic/1': undefined }),
    '/orderItem/0/product/characteristic',
  )
  .refuses('no ACCESS', edit(migration, { '/orderItem/0': undefined }), '/orderItem');

post(
  'ValidateExistingProductStatusAndOwnership',
  'Wskazany w ramach elementu zamówienia # istniejący produkt nie jest aktywny lub nie należy do wskazanego OA.',
)
  .accepts('a new line', newLine)
  .accepts("the owner's products", disconnection)
  .accepts("the donor's link", migration)
  .refusesEach("another operator's product", { '/product/id': 'C' }, '/product/id')
  .refusesEach(
    "a relation to another operator's product",
    { '/product/productRelationship': [toProduct('C')] },
    '/product/productRelationship/0/product',
    ['DEVICE'],
  )
  .refuses(
    'a terminated product',
    speedChange,
    '/orderItem/0/product/id',
    withProduct('A-DATA2', { '/status': 'terminated' }),
  )
  .refuses("a link that is not the donor's", edit(migration, { [LINK_ID]: 'A' }), LINK_ID)
  .refuses('an unknown link', edit(migration, { [LINK_ID]: 'Z' }), LINK_ID)
  .refuses(
    'a migration that deletes from another link',
    edit(migration, { '/orderItem/2': line('3', 'delete', 'CPE', {}, { of: 'A-CPE' }) }),
    '/orderItem/2/product/id',
  );

post('ValidateAllMigratedProducts', 'Migrowane produkty nie należą do jednego OA')
  .accepts('one holder', migration)
  .refuses('two holders', migration, LINK_ID, withProduct('C-DATA2', { '/relatedParty/0/id': '9' }));
