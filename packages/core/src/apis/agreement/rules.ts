import { dayOf } from '../../base/calendar/time.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { quote } from '../../base/wire/json.ts';
import { agreements, type AgreementPatch } from './codecs.ts';

type AgreementContext = RuleContext<AgreementPatch>;
const { onRequest } = binder<AgreementContext>();

const idsOf = (terms: readonly { id: string }[]) => terms.map(({ id }) => id).join(', ');

function checkTerms(context: AgreementContext): Findings {
  const agreement = context.one(agreements, context.body.id);
  if (!agreement) return undefined;
  const fault = (variant: number, hint: string, ...values: string[]) => ({
    pointer: '/termOrCondition',
    variant,
    hint,
    values,
    assumed: variant === 3 && context.catalog.assumed,
  });
  const sent = context.body.termOrCondition;
  const unknown = sent.filter(({ id }) => !agreement.termOrCondition.some((term) => term.id === id));
  if (unknown.length > 0) return fault(1, `Remove what the agreement lacks: ${idsOf(unknown)}.`, idsOf(unknown));

  const named = agreement.termOrCondition.filter((term) => sent.some(({ id }) => id === term.id));
  const [category = '', ...others] = new Set(named.map((term) => term.category));
  if (others.length > 0) return fault(2, `Send the lines of one category: ${[category, ...others].join(' or ')}.`);
  if (!context.catalog.data.categories.some(({ id, patchable }) => id === category && patchable))
    return fault(3, `The catalog does not mark ${category} as patchable.`, category);
  const modified = named.filter((term) => term.modified);
  if (modified.length > 0) return fault(4, `A line can be changed once, and these have been: ${idsOf(modified)}.`);
  const omitted = agreement.termOrCondition.filter((term) => term.category === category && !named.includes(term));
  return omitted.length > 0 && fault(5, `Add the other lines of ${category}: ${idsOf(omitted)}.`);
}

function checkDates({ body, now, policy }: AgreementContext): Findings {
  const [today, { lastOfferFreezeDay: freeze }] = [dayOf(now), policy.agreement];
  const year = today.slice(0, 4);
  if (today >= `${year}-${freeze}`) {
    const hint = `This year's changes closed on ${year}-${freeze}. Wait for the next year.`;
    return { variant: 1, pointer: '', values: [freeze], hint, assumed: true };
  }
  return body.termOrCondition.flatMap(({ validFor }, index) =>
    dayOf(validFor.startDateTime).startsWith(year)
      ? []
      : [{ variant: 2, pointer: `/termOrCondition/${index}/validFor/startDateTime`, hint: `Give a date in ${year}.` }],
  );
}

export const agreementRules = [
  onRequest(
    defineRule(
      'ValidateAgreementExists',
      'Nie odnaleziono umowy o wskazanym identyfikatorze',
      'The agreement exists.',
      { status: 404, code: 60 },
    ),
    (context) =>
      !context.one(agreements, context.body.id) && {
        pointer: '/id',
        hint: `There is no agreement ${quote(context.body.id)}.`,
      },
  ),
  onRequest(
    defineRule(
      'ValidateAgreementItems',
      [
        'Linie umowy <<lista termOrCondition.id>> nie zostały odnalezione na wskazanej umowie.',
        'Nie wszystkie wskazane linie umowy należą do tej samej kategorii.',
        'Kategoria umowy <<PRM_PRD_PROD_OFFERING_CATEGORY.CODE>> nie jest możliwa do modyfikacji.',
        'Wskazane do modyfikacji linie umowy zostały zmodyfikowane już wcześniej.',
        'Wymagane jest wskazanie do modyfikacji wszystkich linii umowy należących do tej samej kategorii.',
      ],
      'The lines that are named exist, are all the lines of one category that can be changed, and have not been changed before.',
    ),
    checkTerms,
  ),
  onRequest(
    defineRule(
      'ValidateAgreementModificationDates',
      [
        'Modyfikacja umowy możliwa jest przed <<wartość z parametru LAST_OFFER_FREEZE_DAY>> bieżącego roku.',
        'Modyfikacja umowy możliwa jest tylko ze wskazaniem aktualnego roku kalendarzowego.',
      ],
      "The change is made before the year's freeze day, and is dated in the current year.",
    ),
    checkDates,
  ),
];
