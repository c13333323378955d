import { newLine } from '../../apis/ordering/rules/orders.fixtures.ts';
import { casesOf, edit } from './rule-case.fixtures.ts';

const order = casesOf('POST productOrder');
const visits = casesOf('GET appointment');

const invalid = (pointer) => ({
  status: 400,
  code: 24,
  message: `Nieprawidłowa wartość pola zasobu: ${pointer}`,
  pointer,
});
const badParameter = (name) => ({
  status: 400,
  code: 28,
  message: `Nieprawidłowa wartość parametru zapytania: ${name}`,
  pointer: '',
});
const withDocumentAt = (path) => ({
  ...newLine,
  documents: [{ '@referredType': 'Document', href: `https://example.test${path}` }],
});
const TYPE = '/productOrderSpecification/@referredType';

export default [
  order.passes('RequiredField', 'a reference with its type', newLine),
  order.fails('RequiredField', 'a reference with no type', edit(newLine, { [TYPE]: undefined }), {
    status: 400,
    code: 23,
    message: `Brak wymaganego pola zasobu: ${TYPE}`,
    pointer: TYPE,
  }),
  order.passes('FieldValue', "the table's base type", { ...newLine, '@baseType': 'ProductOrder' }),
  order.fails('FieldValue', 'another base type', { ...newLine, '@baseType': 'Banana' }, invalid('/@baseType')),
  order.fails('FieldValue', 'another referred type', edit(newLine, { [TYPE]: 'Banana' }), invalid(TYPE)),
  order.passes('HrefType', "a document's href", withDocumentAt('/documentManagement/v2/document/7')),
  order.fails(
    'HrefType',
    "a product's href for a document",
    withDocumentAt('/productInventoryManagement/v2/product/7'),
    invalid('/documents/0/href'),
  ),
  order.passes('ProviderField', 'an order with no state', newLine),
  order.fails('ProviderField', 'an order with a state', { ...newLine, state: 'completed' }, invalid('/state')),

  visits.passes('KnownQueryParameter', 'a filter of the list', undefined, {
    query: { 'externalId.eq': 'A', limit: '1' },
  }),
  visits.fails('KnownQueryParameter', 'a misspelt filter', undefined, badParameter('extrenalId'), {
    query: { extrenalId: 'A' },
  }),
  visits.fails('KnownQueryParameter', 'a filter beside an id', undefined, badParameter('externalId'), {
    params: { id: '1' },
    query: { externalId: 'A' },
  }),
  visits.passes('PlainFieldsSelected', 'plain fields', undefined, { query: { fields: 'id,status' } }),
  visits.fails('PlainFieldsSelected', 'a reference', undefined, badParameter('fields'), {
    query: { fields: 'status, place' },
  }),
];
