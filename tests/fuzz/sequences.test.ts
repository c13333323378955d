import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareWithValidate } from './agreement.fixtures.ts';
import { faultsOf } from './invariants.fixtures.ts';
import { stageOptions, step, take } from './play.fixtures.ts';
import { check, expectNone, TIMEOUT, untilReached } from './rounds.fixtures.ts';
import { createStage } from './stage.fixtures.ts';

const sequence = (length) =>
  fc.record({
    options: stageOptions,
    steps: fc.array(step, { minLength: process.env.FUZZ_SHRINK ? 0 : length / 2, maxLength: length, size: 'max' }),
  });

const pairs = (subjects, events) => subjects.flatMap((subject) => events.map((event) => `${subject} ${event}`));
/** Moves, as `lifecycle event`, and comparisons with `validate`. A run that lacks one has shown too little. */
const DEPTHS = [
  ...pairs(
    ['productOrder', 'migrationOrder', 'modificationOrder', 'disconnectionOrder', 'assistOrder'],
    ['verify', 'complete'],
  ),
  ...pairs(
    ['productOrder'],
    ['reject', 'amend', 'cancel', 'technicalFailure', 'requestEstimate', 'awaitRegistration', 'expire'],
  ),
  ...pairs(['appointment'], ['move', 'cancel', 'replan', 'rebook', 'release', 'fail']),
  ...pairs(
    ['faultTicket', 'massFaultTicket', 'complaintTicket', 'financialComplaintTicket', 'assistTicket'],
    ['resolve'],
  ),
  ...pairs(['cancelProductOrderTask', 'document', 'equipmentUpdate', 'serviceTest', 'workOrder'], ['complete']),
  ...pairs(['product'], ['reconfigure', 'remove']),
  ...pairs(['POST productOrder', 'POST troubleTicket'], ['refused', 'verified', 'rejected']),
  ...pairs(['PATCH productOrder', 'PATCH troubleTicket', 'PATCH appointment'], ['accepted', 'refused']),
  'violation AppointmentSlotFree',
];

async function play({ options, steps }, seen = undefined) {
  const stage = await createStage(options);
  if (seen) compareWithValidate(stage, seen);
  for (const each of steps) await take(stage, each);
  return stage;
}

test(
  'random sequences keep every invariant, and validate agrees with the simulator',
  { timeout: TIMEOUT },
  async () => {
    const seen = new Set();
    async function holds(drawn) {
      const stage = await play(drawn, seen);
      expectNone(await faultsOf(stage));
      for (const { after, move } of stage.commits.flat()) seen.add(`${after.lifecycle} ${move?.event}`);
    }
    await check(3, sequence(140), holds);
    await untilReached(() => DEPTHS.filter((each) => !seen.has(each)), sequence(140), holds);
  },
);

test('the same seed and the same calls give the same bytes', { timeout: TIMEOUT }, () =>
  check(1, sequence(80), async (drawn) => {
    const digest = async (seed) => (await play({ ...drawn, options: { ...drawn.options, seed } })).digest();
    expect(await digest(5)).toBe(await digest(5));
  }),
);
