import { casesOf, edit } from '../../../base/rulebook/rule-case.fixtures.ts';

const { passes, fails } = casesOf('POST serviceOrder');
const serviceCharacteristic = [
  { name: 'serialNumber', value: 'S-1' },
  { name: 'modelCode', value: 'CPESTANDARD' },
  { name: 'servedOperator', value: '4' },
];
const adding = {
  externalId: 'A-1',
  priority: 4,
  orderItem: [
    {
      id: '1',
      action: 'add',
      serviceSpecification: { id: 'RFS_NetworkFunctionAO' },
      service: { serviceCharacteristic },
    },
  ],
};
const changed = (body, pointer, value) => edit(body, { [`/orderItem/0/${pointer}`]: value });
const swapping = changed(changed(adding, 'action', 'modify'), 'service', {
  id: 'x'.repeat(90),
  serviceCharacteristic: serviceCharacteristic.slice(0, 1),
});
const rejection = (pointer, message) => ({ status: 400, code: 99, pointer: `/orderItem/0/${pointer}`, message });

export default [
  passes('KnownServiceTemplate', 'a device', adding),
  fails(
    'KnownServiceTemplate',
    'another service',
    changed(adding, 'serviceSpecification/id', 'CFS_Other'),
    rejection('serviceSpecification/id', 'Service template CFS_Other is unknown.'),
  ),
  passes('DeviceAction', 'a swap', swapping),
  fails(
    'DeviceAction',
    'a test',
    changed(adding, 'action', 'test'),
    rejection('action', 'Action test is not supported.'),
  ),
  passes('DeviceIsDescribed', 'all three', adding),
  passes('DeviceIsDescribed', 'a swap with a serial number alone', swapping),
  fails(
    'DeviceIsDescribed',
    'a blank model',
    changed(adding, 'service/serviceCharacteristic/1/value', ' '),
    rejection('service/serviceCharacteristic', 'Characteristic modelCode is missing.'),
  ),
  passes('SwapNamesService', 'a long id', swapping),
  fails(
    'SwapNamesService',
    'no id',
    changed(swapping, 'service/id', undefined),
    rejection('service/id', 'Service id is missing.'),
  ),
];
