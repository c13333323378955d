import { expect, test } from 'vitest';
import { normalise } from './spellings.ts';

test.each([
  [{ externald: 'V-1' }, { externalId: 'V-1' }],
  [{ cancelReasoneCode: '15001' }, { cancelReasonCode: '15001' }],
  [
    { place: { postcode: '00-001', apartamentNumber: '7', role: 'InstallationAddress' } },
    { place: { postCode: '00-001', apartmentNumber: '7', role: 'installationAddress' } },
  ],
  [{ relatedParty: [{ role: 'own-er' }] }, { relatedParty: [{ role: 'owner' }] }],
  [{ '@type': 'productCharacteritic' }, { '@type': 'ProductCharacteristic' }],
  [{ channel: { type: 'Channel' } }, { channel: { '@type': 'Channel' } }],
  [{ additionalState: { type: 'Rejection' } }, { additionalState: { '@type': 'Rejection' } }],
  [{ creationDateOA: '2027-07-01T08:00:00' }, { creationDateOA: '2027-07-01T08:00:00+02:00' }],
  [{ complaintPeriodEnd: '2027-01-31T23:00' }, { complaintPeriodEnd: '2027-01-31T23:00:00+01:00' }],
  [{ dateTime: '2027-01-05 14:50:00' }, { dateTime: '2027-01-05T14:50:00+01:00' }],
])('reads %j in our spelling', (sent, read) => {
  expect(normalise(sent)).toEqual(read);
});

test.each([
  ["a relation's type", { ticketRelationship: [{ type: 'crossRef' }] }],
  ["a work order's range of hours", { date: '2027-01-05 12:00-13:00' }],
  ['a misspelt key beside the right one', { channel: { '@type': 'Channel', type: 'web' } }],
])('keeps %s', (_, sent) => {
  expect(normalise(sent)).toEqual(sent);
});
