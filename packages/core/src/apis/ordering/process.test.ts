import { expect, test } from 'vitest';
import { lineOf, productOf } from './line-parts.ts';
import { processOf, stageOf } from './process.ts';

const orderOf = (lines, values = {}) => ({
  productOrderCharacteristic: Object.entries(values).map(([name, value]) => ({ name, value })),
  orderItem: lines.map(([action, specification, own], id) => lineOf(id, action, 'ANY', productOf(specification, own))),
});

test.each([
  [
    'productOrder',
    [
      ['add', 'ACCESS'],
      ['add', 'DATA2'],
    ],
    {},
  ],
  ['migrationOrder', [['add', 'ACCESS']], { additionalCategory: 'OWNER_CHANGE' }],
  ['migrationOrder', [['delete', 'ACCESS']], { additionalCategory: 'OWNER_CHANGE' }],
  [
    'modificationOrder',
    [
      ['modify', 'DATA2'],
      ['add', 'STB'],
    ],
    {},
  ],
  ['modificationOrder', [['delete', 'VOIP_UNICAST']], {}],
  ['modificationOrder', [['add', 'MULTICAST', { classOfService: 'C1' }]], {}],
  ['disconnectionOrder', [['delete', 'ACCESS']], { deactivationType: '1' }],
  [
    'disconnectionOrder',
    [
      ['delete', 'DATA2'],
      ['delete', 'CPE'],
    ],
    { deactivationType: '3' },
  ],
  [
    'assistOrder',
    [
      ['modify', 'CPE'],
      ['add', 'ACCESS_TERMINAL'],
    ],
    {},
  ],
  ['assistOrder', [['add', 'MESH_NODE', { modelCode: 'M1' }]], {}],
])('%s: %j', (name, lines, values) => {
  expect(processOf(orderOf(lines, values)).name).toBe(name);
});

test.each([
  ['pending.estimate', 'ACCESS', undefined],
  ['pending.rtn', 'STB', undefined],
  ['pending.rtn', 'ACCESS', { '@type': 'RTN', code: '2006' }],
  ['pending.registration', 'ACCESS', { '@type': 'RegistrationState', code: '4002' }],
  ['pending.registration', 'ACCESS', { code: 4001 }],
])('%s: an order that adds %s is pending with %j', (stage, specification, additionalState) => {
  expect(stageOf({ ...orderOf([['add', specification]]), state: 'pending', additionalState })).toBe(stage);
});
