import { describe, expect, test } from 'vitest';
import { refersTo, typed } from './common.ts';
import { fixed, hrefTo, mandatory, numeric, providerFields, setByProvider } from './demands.ts';
import { choice, id, idOrNumber, list, orNull, struct, text } from './shape.ts';
import { asStored, unmetDemands } from './unmet-demands.ts';

const pointers = (codec, kind, body) => unmetDemands(codec, kind, body).map(({ pointer }) => pointer);

test('a marked codec accepts what it accepted, and reports the unmet demand with its place', () => {
  const codec = struct({ party: list(struct({ role: fixed(id, 'owner', 'donor') })) });
  const body = { party: [{ role: 'owner' }, { role: 'banana' }] };
  expect([codec.is(body), codec.is({ party: [{ role: 5 }] })]).toEqual([true, false]);
  expect(unmetDemands(codec, 'value', body)).toMatchObject([
    { pointer: '/party/1/role', hint: 'Expected "owner" or "donor", but got "banana".' },
  ]);
});

test.each([
  [{ '@referredType': 'Product' }, true],
  [{ '@referredType': 'product' }, true],
  [{ '@referredType': 'WHProductV2' }, true],
  [{ '@referredType': 'Fibre', '@baseType': 'Product' }, true],
  [{ '@referredType': 'ProductOrder' }, false],
  [{ '@referredType': 'Banana' }, false],
])('%j refers to a Product: %s', (reference, passes) => {
  expect(pointers(struct(refersTo('Product')), 'value', reference)).toEqual(passes ? [] : ['/@referredType']);
});

test.each([
  [{ '@type': 'OrderItemV2' }, true],
  [{ '@type': 'OrderItemV2', '@baseType': 'OrderItem' }, true],
  [{ '@type': 'OurLine', '@baseType': 'OrderItemV2' }, true],
  [{ '@type': 'OrderItemV2', '@baseType': 'Banana' }, false],
])('%j has the right base type: %s', (line, passes) => {
  expect(pointers(typed('OrderItemV2', {}), 'value', line)).toEqual(passes ? [] : ['/@baseType']);
});

test.each([
  ['https://example.test/productInventoryManagement/v2/product/7', true],
  ['/Product/7/?fields=id', true],
  ['https://example.test/productOrderManagement/v2/productOrder/7', false],
  ['https://example.test/byproduct/7', false],
  ['7', false],
])('%s is the href of a product: %s', (href, passes) => {
  expect(pointers(struct({ href: hrefTo(text(), 'product') }), 'href', { href })).toEqual(passes ? [] : ['/href']);
});

test('a Number may come as text', () => {
  expect(pointers(list(numeric(idOrNumber)), 'value', [1, '2', 'third'])).toEqual(['/2']);
});

test('a mandatory field is missing if it is absent, or removed by a merge patch', () => {
  const codec = list(struct({}, { name: mandatory(orNull(text()), ({ role }) => role !== 'donor') }));
  const body = [{ name: 'A' }, {}, { name: null }, { role: 'donor' }];
  expect(pointers(codec, 'missing', body)).toEqual(['/1/name', '/2/name']);
});

test('only the chosen option of a choice makes demands', () => {
  const option = (role) => struct({ role: fixed(id, role) });
  const codec = list(choice((party) => 'number' in party, option('customer'), option('owner')));
  const body = [{ number: '1', role: 'customer' }, { role: 'owner' }, { role: 'customer' }];
  expect(pointers(codec, 'value', body)).toEqual(['/2/role']);
});

describe('what is stored', () => {
  const entry = setByProvider(struct({ name: id, id: idOrNumber }), ({ name }) => name === 'cost');
  const codec = providerFields(struct({ all: list(entry) }), 'state');

  test("lacks the provider's fields, has ids as text, and leaves the request as it was", () => {
    const sent = { state: 'done', own: 1, all: ['cost', 'a', 'cost', 'b'].map((name, at) => ({ name, id: at })) };
    const copy = structuredClone(sent);
    expect(pointers(codec, 'provider', sent)).toEqual(['/state', '/all/0', '/all/2']);
    expect(asStored(codec, sent)).toEqual({
      own: 1,
      all: [
        { name: 'a', id: '1' },
        { name: 'b', id: '3' },
      ],
    });
    expect(sent).toEqual(copy);
  });
});
