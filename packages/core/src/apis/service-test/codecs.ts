import type { Table } from '../../base/rulebook/table.ts';
import { typed } from '../../base/wire/common.ts';
import { mandatory, providerFields } from '../../base/wire/demands.ts';
import { dateTime, id, label, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';

export const TEST_SPECIFICATIONS = ['TEST_GPON', 'GET_TRAFFIC', 'TEST_COMPLEX', 'CHECK_IMPACT'] as const;

/** The line tests that can be asked for. */
export type TestSpecification = (typeof TEST_SPECIFICATIONS)[number];

export const isTestSpecification = (name: string): name is TestSpecification =>
  (TEST_SPECIFICATIONS as readonly string[]).includes(name);

const testFields = {
  mode: oneOf('ONDEMAND'),
  relatedParty: list(struct({ '@referredType': oneOf('Organization'), id, name: label(50), role: oneOf('owner') }), {
    min: 1,
  }),
  testSpecification: struct({ '@referredType': oneOf('ServiceTestSpecification'), id }, { name: text() }),
  relatedProduct: struct(
    { '@referredType': oneOf('Product'), id },
    { name: text(), characteristic: list(typed('ProductCharacteristic', { name: label(50), value: label(256) })) },
  ),
};
const testExtras = { name: text(50), description: text(256) };

const PROVIDER_FIELDS = ['id', 'href', 'state', 'startDateTime', 'endDateTime', 'testMeasure', 'additionalState'];

/** The fields of the operation's table and of the process table. */
export const LISTED_FIELDS = [
  '@type',
  '@baseType',
  ...Object.keys({ ...testFields, ...testExtras }),
  ...PROVIDER_FIELDS,
];

export const serviceTestRequest = providerFields(
  typed('WHServiceTestV2', testFields, {
    ...testExtras,
    // One table requires it, and another does not.
    '@baseType': mandatory(oneOf('ServiceTest', 'WHServiceTestV2')),
  }),
  ...PROVIDER_FIELDS,
);

const testMeasure = typed(
  'TestMeasure',
  { metricName: label(), captureDateTime: dateTime },
  { metricDescription: text(), value: text() },
);

export const serviceTestCodec = typed(
  'WHServiceTestV2',
  { ...testFields, id, href: text(), state: oneOf('inprogress', 'completed', 'failed'), startDateTime: dateTime },
  {
    ...testExtras,
    endDateTime: dateTime,
    testMeasure: list(testMeasure),
    additionalState: typed('AdditionalState', { code: id }, { description: text() }),
  },
);

/** The body of `POST serviceTest`. */
export type ServiceTestRequest = ObjectOf<typeof serviceTestRequest>;
/** A remote test of a line. */
export type ServiceTest = ObjectOf<typeof serviceTestCodec>;
/** One measured value of a line test. */
export type TestMeasure = ObjectOf<typeof testMeasure>;

export const serviceTests: Table<ServiceTest> = { name: 'serviceTests' };
