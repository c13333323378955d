import { createTestKit } from 'mwdk/testing';
import { call } from '../../journey.fixtures.ts';

export const tmf = (options = {}) => createTestKit({ profile: 'tmf646', ...options });

export const at = (day, hour = 10) => ({
  startDate: `${day}T${hour}:00:00+01:00`,
  endDate: `${day}T${hour + 2}:00:00+01:00`,
});
export const customer = { id: 'C-1', role: 'customer' };
export const booking = (more = {}) => ({
  category: 'repair',
  address: { id: 'A-1' },
  relatedParty: [customer],
  ...at('2026-12-23'),
  ...more,
});
export const search = (more = {}) => ({
  marketSegment: 'B2C',
  productSpecification: { id: 'FTTH' },
  address: { id: 'A-1' },
  category: 'repair',
  ...more,
});

/** A raw request with no sender, no charset and no If-Match. */
export const plain = (kit, method, path, body = undefined, more = {}) =>
  call(kit, method, `/api${path}`, body, {
    TMF_REQUEST_SENDER: undefined,
    'Content-Type': body === undefined ? undefined : 'application/json',
    ...more,
  });
