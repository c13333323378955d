import { TZDate } from '@date-fns/tz';
import { MwdkError } from '@mwdk/adapters-http';
import { qualifyBookAndOrder, TEST_CUSTOMER } from '@mwdk/adapters-http/givens/journey.ts';
import { buildBooking, buildNewLineOrder, createCalendar, type Slot } from '@mwdk/core';
import { addCalendarDays, atHour, formatInstant, toInstant, ZONE, type When } from '@mwdk/core/calendar';
import { valueOf } from '@mwdk/core/wire';
import { createTestKit } from '@mwdk/testing';
import { format } from 'date-fns/format';
import type { Terminal } from '../terminal.ts';

const operator = '4';
const place = '937474#11937#125#12A';

const show = (when: When, pattern = 'EEE yyyy-MM-dd HH:mm') => format(new TZDate(toInstant(when), ZONE), pattern);
const showSlot = (slot: Slot) => `${show(slot.startDateTime)}-${show(slot.endDateTime, 'HH:mm')}`;

export async function demo(start: number, terminal: Terminal): Promise<void> {
  const { simulator, client } = createTestKit({ now: start, strict: true });
  const line = (when: When, who: string, what: string) => terminal.out(`${show(when)}  ${who.padEnd(8)}  ${what}\n`);
  const did = async (what: string) => line(await simulator.now(), 'operator', what);

  let printed = 0;
  async function wait(move: Parameters<typeof simulator.advance>[0]) {
    await simulator.advance(move);
    const all = await simulator.notifications(operator);
    for (const { body, resource, resourceId } of all.slice(printed)) {
      const [subject] = Object.values(body.event) as {
        state?: string;
        status?: string | { status: string };
        productSpecification?: { id: string };
      }[];
      const status = subject?.state ?? subject?.status;
      // A work order's status is an object, with a Polish sentence in it.
      const news = typeof status === 'object' ? `reports "${status.status}"` : `is ${status}`;
      line(
        body.eventTime,
        'network',
        `${subject?.productSpecification?.id ?? resource} ${resourceId} ${news} (${body.eventType})`,
      );
    }
    printed = all.length;
  }

  const nextDay = createCalendar().addWorkingDays(start, 1);
  async function bookTooSoon() {
    const slot = { startDateTime: formatInstant(atHour(nextDay, 8)), endDateTime: formatInstant(atHour(nextDay, 10)) };
    await client.appointments
      .book(buildBooking({ operator, place, slot }), { check: false })
      .catch(async (error: unknown) => {
        if (!(error instanceof MwdkError)) throw error;
        await did(`tries to book ${showSlot(slot)}`);
        line(start, 'network', `refuses with ${error.status}/${error.code}: ${error.details[0]?.description}`);
      });
  }

  terminal.out(`One order's whole life, against the simulator. Times are Warsaw's.\n\n`);
  const { order, slot } = await qualifyBookAndOrder(client, {
    line: { operator, place, activation: addCalendarDays(start, 14) },
    visit: { from: nextDay },
    buildOrder: (parts) => buildNewLineOrder({ ...parts, externalId: 'DEMO-1', customer: TEST_CUSTOMER }),
    async onQualified({ qualificationResult, productOfferingQualificationCharacteristic }) {
      const maxSpeed = String(valueOf(productOfferingQualificationCharacteristic, 'maxSpeed'));
      await did(`qualifies ${place}: ${qualificationResult}, up to ${maxSpeed}`);
      await bookTooSoon();
    },
    onBooked: ({ freeSlots, slot, visit }) =>
      did(`finds ${freeSlots} free slots and books ${showSlot(slot)}: visit ${visit.id} is ${visit.status}`),
  });
  await did(`orders the line: order ${order.id} is ${order.state}`);

  await wait({ to: slot.endDateTime });
  const { state, orderItem } = await client.orders.get(order.id);
  const link = await client.products.get(orderItem[0]?.product.id ?? '');
  await did(`finds the order ${state}, and link ${link.id} ${link.status} at ${link.place?.id}`);
}
