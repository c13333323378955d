import { notificationsOf } from '@mwdk/core/lifecycle';
import { nameOf } from '@mwdk/core/rulebook';
import { faultCodecs, type FaultType } from '@mwdk/core/simulator';
import type { PageContext } from './context.ts';
import { choicesOf, fieldsOf, type Field, type Variants } from './forms.ts';

const DESCRIPTIONS: Record<FaultType, string> = {
  error: 'A call is refused with one of the error codes of its API.',
  latency: 'The response to a call comes late.',
  drop: 'A call is carried out, but its connection is closed with no response.',
  repeat: 'A notification is posted twice.',
  delay: 'A notification is posted late.',
  reorder: 'A notification is held back, and later ones overtake it.',
  lose: 'A notification is never posted.',
};

const HINTS: Partial<Record<string, string>> = {
  code: 'An error code, such as 1 for an internal error.',
  status: 'The HTTP status, such as 500. It is needed if the code has several.',
  times: 'A whole number, or the word always. If empty, once.',
};

export function faultForm({ engine: { config }, operations }: PageContext): Variants {
  const known: Partial<Record<string, readonly string[]>> = {
    operator: config.world.operators.map(({ id }) => id),
    operation: operations.filter(({ servedByOperator }) => !servedByOperator).map(nameOf),
    eventType: notificationsOf(config.kinds),
    resource: config.kinds.map(({ name }) => name),
  };
  function refined(field: Field): Field[] {
    const [name = ''] = field.path;
    const values = known[name];
    if (name === 'type' || name === 'seed') return [];
    if (values)
      return [{ ...field, control: 'choice', expects: '', unset: 'any', choices: choicesOf(values.toSorted()) }];
    return [{ ...field, control: 'value', expects: HINTS[name] ?? field.expects }];
  }
  const options = Object.entries(DESCRIPTIONS).map(([value, description]) => ({
    value,
    description,
    fields: fieldsOf(faultCodecs[value as FaultType]).flatMap(refined),
  }));
  return { by: 'type', options };
}
