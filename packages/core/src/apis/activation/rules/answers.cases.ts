import { casesOf, edit } from '../../../base/rulebook/rule-case.fixtures.ts';

const { passes, fails } = casesOf('POST notification');
const item = {
  id: '1',
  state: 'completed',
  serviceSpecification: { id: 'RFS_NetworkFunctionAO' },
  service: { id: 'SERVICE-1', externalId: 'DEVICE-1', serviceState: 'active' },
};
const success = { id: 'O-1', externalId: 'A-1', state: 'completed', orderItem: [item] };
const result = (changes = {}) => ({
  eventId: 'E-1',
  eventType: 'serviceOrderStateChangeNotification',
  event: { serviceOrder: edit(success, changes) },
});
const failure = result({ '/state': 'failed', '/orderItem/0': { id: '1', state: 'failed' } });
const finds = (rule, pointer, value) =>
  fails(rule, `${pointer}: ${value}`, result({ [pointer]: value }), {
    message: 'The activation has failed.',
    pointer: `/event/serviceOrder${pointer}`,
    assumed: true,
  });

export default [
  passes('ResultIsConsistent', 'a success', result({ '/status': 'completed' })),
  passes('ResultIsConsistent', 'a failure', failure),
  finds('ResultIsConsistent', '/status', 'failed'),
  finds('ResultIsConsistent', '/orderItem/0/state', 'failed'),
  finds('ResultIsConsistent', '/orderItem/0/state', 'inProgress'),
  finds('ResultIsConsistent', '/orderItem/0/service/serviceState', 'inactive'),

  passes('ResultComplete', 'a success', result()),
  passes('ResultComplete', 'a failure with no service', failure),
  ...['', '/0/state', '/0/serviceSpecification', '/0/service/id', '/0/service/externalId'].map((field) =>
    finds('ResultComplete', `/orderItem${field}`, undefined),
  ),
];
