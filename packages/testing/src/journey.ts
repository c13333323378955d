// The order journey of the givens, for the page and `mwdk demo`.
export { qualifyBookAndOrder, TEST_CUSTOMER, type JourneyClient } from '@mwdk/adapters-http/givens/journey.ts';
