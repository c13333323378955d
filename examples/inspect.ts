// Shows an order's life as @statelyai/inspect sees it. Run: npx tsx examples/inspect.ts
// In a browser, pass createBrowserInspector() instead, and Stately's viewer draws the charts.
import { createInspector } from '@statelyai/inspect';
import { buildBooking, buildNewLineOrder, buildQualification, buildSlotSearch } from 'mwdk';
import { createTestKit } from 'mwdk/testing';

const inspect = createInspector({
  send(event) {
    if (event.type !== '@xstate.snapshot') return;
    const { value } = event.snapshot as { value?: unknown };
    console.log(event.sessionId.padEnd(44), event.event.type.padEnd(12), JSON.stringify(value));
  },
});

const { simulator, client } = createTestKit({ strict: true, inspect, world: { lines: [] } });
const line = { operator: '4', place: '937474#11937#125#12A' };

const qualification = await client.qualifications.create(buildQualification({ ...line, activation: '2027-01-15' }));
const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...line, from: '2026-12-23' }));
if (!slot) throw new Error('No slot is free.');
const visit = await client.appointments.book(buildBooking({ ...line, slot }));
const customer = { name: 'Klient Testowy', number: '+48500000000' };
await client.orders.create(
  buildNewLineOrder({ externalId: 'EXAMPLE-1', qualification, appointmentId: visit.id, customer }),
);
await simulator.advance({ to: slot.endDateTime });
