import assert from 'node:assert/strict';
import { createTestKit } from '../../dist/testing.js';
import { compare } from '../figures.js';
import { firstAnswerOf } from '../first-answer.js';
import { bookingAt, FLAT, OPERATOR, orderOf, poster, qualificationAt, slotSearchAt } from '../requests.js';
import { mwdk } from '../servers.js';
import { mediansInTurns, millisFor } from '../timing.js';

const LIVES = 100;

async function throughClient() {
  const { client, simulator } = createTestKit();
  const qualification = await client.qualifications.create(qualificationAt(FLAT));
  const [slot] = await client.appointments.searchSlots(slotSearchAt(FLAT));
  const visit = await client.appointments.book(bookingAt(FLAT, slot));
  const { id } = await client.orders.create(orderOf(qualification, visit));
  await simulator.advance({ to: slot.endDateTime });
  assert.equal((await client.orders.get(id)).state, 'completed');
}

async function throughHandle() {
  const { simulator } = createTestKit();
  const post = poster(simulator);
  const qualification = await post('productOfferingQualification', qualificationAt(FLAT));
  const [{ validFor: slot }] = (await post('searchTimeSlot', slotSearchAt(FLAT))).availableTimeSlot;
  const visit = await post('appointment', bookingAt(FLAT, slot));
  const { id } = await post('productOrder', orderOf(qualification, visit));
  await simulator.advance({ to: slot.endDateTime });
  const { body } = await simulator.handle({ operation: 'GET productOrder', sender: OPERATOR, params: { id } });
  assert.equal(body.state, 'completed');
}

const repeated = (life) => async () => {
  const millis = await millisFor(async () => {
    for (let count = 0; count < LIVES; count++) await life();
  });
  return millis / LIVES;
};

export async function measure() {
  const { client, handle, serve } = await mediansInTurns(
    {
      client: repeated(throughClient),
      handle: repeated(throughHandle),
      serve: async () => (await firstAnswerOf(mwdk)).millis,
    },
    { rounds: 7, warmUp: 3 },
  );
  const figure = (way, millis) =>
    compare(`a fresh simulator and one order's whole life, ${way}`, millis, 'starting `mwdk serve`', serve, {
      asFast: true,
    });
  return [figure('through the client', client), figure('through `simulator.handle`', handle)];
}
