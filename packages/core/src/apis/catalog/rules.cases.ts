import { casesOf } from '../../base/rulebook/rule-case.fixtures.ts';

const refused = { status: 400, code: 28, message: 'Nieprawidłowa wartość parametru zapytania: name', pointer: '' };

export default ['GET productOffering', 'GET productSpecification'].flatMap((operation) => {
  const { passes, fails } = casesOf(operation);
  return [
    passes('CatalogQuery', 'a page', undefined, { query: { offset: '1', limit: '2' } }),
    fails('CatalogQuery', 'a filter', undefined, refused, { query: { name: 'CPE' } }),
  ];
});
