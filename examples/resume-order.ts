// Resumes an order of operator 4 that has failed with RTN, on a running `mwdk serve`.
// Run: npx tsx examples/resume-order.ts ORDER_ID [URL]
import { buildBooking, buildSlotSearch, createCalendar } from 'mwdk';
import { createClient } from 'mwdk/http';

const [orderId, baseUrl = 'http://127.0.0.1:8646'] = process.argv.slice(2);
if (!orderId) throw new Error("Give the order's id, as the page shows it.");
const client = createClient({ baseUrl, operator: '4' });

const { orderItem } = await client.orders.get(orderId);
const site = { operator: '4', place: orderItem.find(({ product }) => product.place)?.product.place?.id ?? '' };

// The failure has used up the first visit, so the order needs another.
const { now } = (await (await fetch(`${baseUrl}/_sim/clock`)).json()) as { now: string };
const from = createCalendar().bookingWindow(now).first;
const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...site, from }));
if (!slot) throw new Error('No slot is free.');
const visit = await client.appointments.book(buildBooking({ ...site, slot, orderId }));

const { state } = await client.orders.resume(orderId, { appointmentId: visit.id });
console.log(`Order ${orderId} is ${state}, with a visit at ${slot.startDateTime}.`);
