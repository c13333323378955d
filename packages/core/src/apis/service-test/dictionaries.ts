import { dictionary } from '../../base/wire/dictionary.ts';

/** ERRORS: why a test fails. */
export const serviceTestFailure = dictionary({
  'ERR-00001': ['Błąd platformy pomiarowej', 'The measuring platform failed'],
});
