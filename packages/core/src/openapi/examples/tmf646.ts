import type { TmfBookingRequest, TmfSlotSearch } from '../../apis/appointment-tmf646/codecs.ts';
import type { Slot } from '../../base/calendar/calendar.ts';
import { customer, example, place, type ExampleContext, type RequestExample } from './example.ts';

const datesOf = ({ startDateTime, endDateTime }: Slot) => ({ startDate: startDateTime, endDate: endDateTime });

export function tmf646Examples({ slot }: ExampleContext): RequestExample[] {
  const visit = { category: 'intervention', address: { id: place } };
  const period = { startDate: slot().startDateTime, endDate: slot(4).endDateTime };
  const search: TmfSlotSearch = { ...visit, ...period, marketSegment: 'B2C', productSpecification: { id: 'ACCESS' } };
  const relatedParty = [{ id: 'CUSTOMER-1', role: 'customer', name: customer.name }];
  const booking: TmfBookingRequest = { ...visit, ...datesOf(slot()), relatedParty };
  return [
    example('slot-search', 'POST freeSlot', 'Search for free slots', search),
    example('booking', 'POST appointment', 'Book a free slot', booking),
    example('booking-move', 'PATCH appointment', 'Move an appointment', datesOf(slot(1))),
    example('booking-cancel', 'PATCH appointment', 'Cancel an appointment', { state: 'cancelled' }),
    example('listener', 'POST hub', 'Register a URL for notifications', {
      callback: 'https://operator.example/notifications',
    }),
  ];
}
