import { casesOf, edit, NOW } from '../../base/rulebook/rule-case.fixtures.ts';

const agreement = {
  id: 'U',
  termOrCondition: [
    { id: '1', category: 'FERC' },
    { id: '2', category: 'FERC' },
    { id: '3', category: '3B' },
  ],
};
const { passes, fails } = casesOf('PATCH agreement', {
  now: '2026-11-30T23:59:00+01:00',
  facts: { agreements: [agreement] },
});

const changing = (ids, startDateTime = '2026-01-01T00:00:00+01:00') => ({
  id: 'U',
  termOrCondition: [...ids].map((id) => ({ id, validFor: { startDateTime } })),
});
const good = changing('12');
const refusesLines = (name, ids, message) =>
  fails('ValidateAgreementItems', name, changing(ids), { message, pointer: '/termOrCondition' });
const DATES = 'ValidateAgreementModificationDates';

export default [
  passes('ValidateAgreementExists', 'a known one', good),
  fails(
    'ValidateAgreementExists',
    'an unknown one',
    { ...good, id: 'X' },
    { status: 404, code: 60, message: 'Nie odnaleziono umowy o wskazanym identyfikatorze', pointer: '/id' },
  ),

  passes('ValidateAgreementItems', 'a whole category', good),
  refusesLines('unknown lines', '189', 'Linie umowy 8, 9 nie zostały odnalezione na wskazanej umowie.'),
  refusesLines('two categories', '123', 'Nie wszystkie wskazane linie umowy należą do tej samej kategorii.'),
  refusesLines('a fixed category', '3', 'Kategoria umowy 3B nie jest możliwa do modyfikacji.'),
  fails(
    'ValidateAgreementItems',
    'a second change',
    good,
    {
      message: 'Wskazane do modyfikacji linie umowy zostały zmodyfikowane już wcześniej.',
      pointer: '/termOrCondition',
    },
    { facts: { agreements: [edit(agreement, { '/termOrCondition/0/modified': true })] } },
  ),
  refusesLines(
    'part of a category',
    '1',
    'Wymagane jest wskazanie do modyfikacji wszystkich linii umowy należących do tej samej kategorii.',
  ),

  passes(DATES, 'the eve of the freeze', good),
  passes(DATES, 'a later freeze', good, { now: NOW, policy: { agreement: { lastOfferFreezeDay: '12-31' } } }),
  fails(
    DATES,
    'the freeze day in Warsaw',
    good,
    { message: 'Modyfikacja umowy możliwa jest przed 12-01 bieżącego roku.', pointer: '', assumed: true },
    { now: '2026-11-30T23:00:00Z' },
  ),
  fails(DATES, 'the next year', changing('12', '2027-01-01T00:00:00+01:00'), {
    message: 'Modyfikacja umowy możliwa jest tylko ze wskazaniem aktualnego roku kalendarzowego.',
    pointer: '/termOrCondition/0/validFor/startDateTime',
  }),
];
