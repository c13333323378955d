import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines } from './cases.fixtures.ts';
import { newLine, voiceAdded, withProduct } from './orders.fixtures.ts';

const { cases, change, post } = caseList();
export default cases;

const OWNER = '/relatedParty/0/name';
post('OrderOwnerName', 'Błąd funkcjonalny')
  .accepts('no name', edit(newLine, { [OWNER]: undefined }))
  .accepts('its own', edit(newLine, { [OWNER]: 'Operator' }))
  .refuses("another operator's", edit(newLine, { [OWNER]: 'Operator 7' }), OWNER, { assumed: true });

const SPECIFICATION = '/productOrderSpecification/name';
const called = (name) => edit(newLine, { [SPECIFICATION]: name });
post('OrderSpecificationName', 'Błąd funkcjonalny')
  .accepts('FTTHORD', called('FTTHORD'))
  .accepts("the policy's", called('Inna'), { policy: { orderRules: { specificationNames: ['Inna'] } } })
  .refuses('another', called('Inna'), SPECIFICATION, { assumed: true });

const RELATED = '/orderItem/0/product/productRelationship/0/product/name';
const inventory = withProduct('B-DATA2', { '/name': 'Dane' });
post('RelatedProductName', 'Błąd funkcjonalny')
  .accepts('no name', voiceAdded, inventory)
  .accepts('its own', edit(voiceAdded, { [RELATED]: 'Dane' }), inventory)
  .refuses('another', edit(voiceAdded, { [RELATED]: 'Głos' }), RELATED, inventory);

const adding = (name) => edit(lines(...voiceAdded.orderItem), { '/orderItem/0/id': '8', [RELATED]: name });
change('RelatedProductNameInChange', 'Błąd funkcjonalny')
  .accepts('its own', adding('Dane'), inventory)
  .refuses('another', adding('Głos'), RELATED, inventory);
