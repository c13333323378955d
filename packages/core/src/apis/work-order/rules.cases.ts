import { casesOf } from '../../base/rulebook/rule-case.fixtures.ts';

const person = (role) => ({ relatedParty: [{ '@type': 'Person', name: 'Klient Testowy', role, number: '500000000' }] });
const status = (text) => ({ status: { '@type': 'WorkOrderStatus', status: text } });
const item = (more) => ({ workOrderItem: [{ '@type': 'WorkOrderItem', id: '1', ...more }] });
const work = (id, more = {}) =>
  item({
    work: [{ '@type': 'Work', id: '1', workSpecification: { '@referredType': 'WorkSpecification', id } }],
    ...more,
  });
const [contact, noShow, call] = [
  person('customer'),
  status('Technik nie pojawił się'),
  work('technicianToCustomerCall'),
];

const found = (message) => (pointer) => ({ status: 422, code: 1, message, pointer });
const notOne = found('Wskazano niewłaściwą liczbę elementów do modyfikacji (<>1)')('');
const badRole = found('Niewłaściwa rola dla modyfikowanych danych kontaktowych')('/relatedParty/0/role');
const badWork = found('Niewłaściwa nazwa specyfikacji obiektu work');
const over = { status: 400, code: 31, message: 'Nieprawidłowy stan zasobu', pointer: '' };
const fixed = (pointer) => ({ status: 400, code: 24, message: 'Nieprawidłowa wartość pola zasobu', pointer });

export default ['PATCH workOrder', 'PATCH ticketWorkOrder'].flatMap((operation) => {
  const { passes, fails } = casesOf(operation);
  return [
    passes('ValidateRequiredData', 'one section', contact),
    fails('ValidateRequiredData', 'none', { '@type': 'WorkOrder', externalId: '1' }, notOne),
    fails('ValidateRequiredData', 'two', { ...contact, ...noShow }, notOne),
    passes('ValidateReceivedRelatedParty', 'the customer', contact),
    fails('ValidateReceivedRelatedParty', 'the technician', person('technician'), badRole),
    fails(
      'ValidateReceivedRelatedParty',
      'the operator',
      { relatedParty: [{ '@referredType': 'Organization', id: '4' }] },
      badRole,
    ),
    passes('ValidateReceivedStatus', 'a no-show', noShow),
    fails(
      'ValidateReceivedStatus',
      'another status',
      status('Zrealizowane'),
      found('Przekazano niewłaściwy status zlecenia')('/status/status'),
    ),
    passes('ValidateReceivedWorkOrderItem', 'a call', call),
    fails(
      'ValidateReceivedWorkOrderItem',
      'other work',
      work('drill'),
      badWork('/workOrderItem/0/work/0/workSpecification/id'),
    ),
    fails('ValidateReceivedWorkOrderItem', 'no work', item({}), badWork('/workOrderItem/0/work')),
    passes('WorkOrderIsOpen', 'a call after a no-show', call, { current: noShow }),
    fails('WorkOrderIsOpen', 'a second no-show', noShow, over, { current: noShow }),
    fails('WorkOrderIsOpen', 'a call after the work', call, over, { current: status('Zrealizowane') }),
    ...[contact, noShow, call].map((patch) => passes('OnlyListedFields', Object.keys(patch)[0], patch)),
    fails(
      'OnlyListedFields',
      'a substatus',
      { status: { ...noShow.status, substatus: 'Czekam od rana' } },
      { message: 'Nieprawidłowa wartość pola zasobu: /status/substatus', pointer: '/status/substatus' },
    ),
    passes('WorkOrderFieldIsPatchable', 'a call', call),
    fails(
      'WorkOrderFieldIsPatchable',
      'a second item',
      work('technicianToCustomerCall', { id: '2' }),
      fixed('/workOrderItem/0/id'),
    ),
    fails(
      'WorkOrderFieldIsPatchable',
      'the flag',
      { ...contact, technicianAllocated: true },
      fixed('/technicianAllocated'),
    ),
    fails(
      'WorkOrderFieldIsPatchable',
      'the visit',
      work('technicianToCustomerCall', { appointment: [] }),
      fixed('/workOrderItem/0/appointment'),
    ),
  ];
});
