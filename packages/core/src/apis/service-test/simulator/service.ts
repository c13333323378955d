import { formatInstant } from '../../../base/calendar/time.ts';
import { coded, codeOf } from '../../../base/wire/dictionary.ts';
import { mapOf, struct, text } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew } from '../../../simulator/requests/replies.ts';
import type { ServiceTest, TestSpecification } from '../codecs.ts';
import { serviceTestFailure } from '../dictionaries.ts';
import { serviceTestKind as kind } from '../kind.ts';
import { getServiceTest, postServiceTest } from '../operations.ts';
import { lineStateOf, readingsOf } from './measures.ts';

const start = handle(postServiceTest, async (work, { body: sent, sender }) => {
  const { endDateTime, testMeasure, additionalState, ...request }: typeof sent & Partial<ServiceTest> = sent;
  const body: ServiceTest = {
    '@baseType': 'ServiceTest',
    ...request,
    ...(await work.identify(kind)),
    state: 'inprogress',
    startDateTime: formatInstant(work.now),
  };
  return showNew(work, kind, { owner: sender, body, data: null });
});

/**
 * Measures the line as it is at that moment.
 * @event serviceTest complete
 * @param measures Values by metric, such as `{ "TEST_GPON": "3" }`. Each replaces the measured value, or adds a metric.
 */
const complete = onEvent(
  kind,
  'complete',
  async (work, test, { measures = {} }) => {
    const { testSpecification, relatedProduct } = test.body;
    const line = await decide(work, (facts) => lineStateOf(facts, relatedProduct.id));
    const found = readingsOf(testSpecification.id as TestSpecification, line);
    const given = new Map(Object.entries(measures));
    const added = [...given].flatMap(([metricName, value]) =>
      found.some((reading) => reading.metricName === metricName) ? [] : [{ metricName, value }],
    );
    const testMeasure = [...found, ...added].map((reading) => ({
      '@type': 'TestMeasure',
      ...reading,
      value: given.get(reading.metricName) ?? reading.value,
      captureDateTime: formatInstant(work.now),
    }));
    return work.step(kind, test, 'complete', { body: { ...test.body, testMeasure } });
  },
  struct({}, { measures: mapOf(text()) }),
);

/**
 * This never comes by the clock.
 * @event serviceTest fail
 * @param code A code of `dictionaries.serviceTestFailure`. By default it is `ERR-00001`.
 */
const fail = onEvent(
  kind,
  'fail',
  (work, test, { code = 'ERR-00001' }) => {
    const additionalState = { '@type': 'Failed', '@baseType': 'AdditionalState', ...coded(serviceTestFailure, code) };
    return work.step(kind, test, 'fail', { body: { ...test.body, additionalState } });
  },
  struct({}, { code: codeOf(serviceTestFailure) }),
);

export const serviceTestService = {
  handlers: [start, retrieve(getServiceTest, kind)],
  events: [complete, fail],
} satisfies Service;
