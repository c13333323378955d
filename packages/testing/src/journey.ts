// The order journey and the processes of the givens, for the page and `mwdk demo`.
export { qualifyBookAndOrder, TEST_CUSTOMER, type JourneyClient } from '@mwdk/adapters-http/givens/journey.ts';
export { PROCESSES } from '@mwdk/adapters-http/givens/orders.ts';
