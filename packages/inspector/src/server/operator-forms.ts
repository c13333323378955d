// The page plays the operator through the control API's givens and `drive`. These are the forms for the givens.
import { PROCESSES } from '@mwdk/adapters-http/givens/orders.ts';
import { LIFECYCLE_OF } from '@mwdk/core/apis';
import type { Lifecycle } from '@mwdk/core/lifecycle';
import { lifecycles as allLifecycles } from '@mwdk/core/registry';
import type { SimulatorConfig } from '@mwdk/core/simulator';
import { choicesOf, type Field, type Variants } from './forms.ts';

const ORDER_LIFECYCLE_OF = Object.fromEntries(
  Object.entries(PROCESSES).map(([process, name]) => [process, allLifecycles[name]]),
);

/** For each kind whose operator the page can play, its given, and the argument that picks one of its lifecycles. */
const GIVENS: Record<string, { given: string; by: string; lifecycles: Record<string, Lifecycle> }> = {
  productOrder: { given: 'order', by: 'process', lifecycles: ORDER_LIFECYCLE_OF },
  troubleTicket: { given: 'ticket', by: 'type', lifecycles: LIFECYCLE_OF },
};

export const playsOperatorOf = (kind: string): boolean => Object.hasOwn(GIVENS, kind);

const optionalText = (name: string, expects: string): Field => ({
  path: [name],
  required: false,
  control: 'text',
  expects,
});

export function givenForms({ kinds, world }: SimulatorConfig) {
  const operator: Field = {
    path: ['operator'],
    required: true,
    control: 'choice',
    expects: '',
    choices: world.operators
      .filter(({ active }) => active)
      .map(({ id, name }) => ({ value: id, text: `${id}: ${name}` })),
  };
  const stateIn = ({ initial, states }: Lifecycle): Field => ({
    path: ['state'],
    required: true,
    control: 'choice',
    expects: 'The state is reached by the shortest path. The clock does not move.',
    choices: choicesOf([initial, ...states]),
  });
  const place = optionalText('place', 'As city#street#number#flat. If empty, an unused flat.');
  const linkId = optionalText('linkId', 'An installed line. If empty, a new line is installed first.');
  const externalId = optionalText('externalId', "The operator's own id. If empty, one is generated.");

  return Object.entries(GIVENS)
    .filter(([kind]) => kinds.some(({ name }) => name === kind))
    .map(([kind, { given, by, lifecycles }]) => {
      const options = Object.entries(lifecycles).map(([value, lifecycle]) => ({
        value,
        description: lifecycle.machine.config.description ?? '',
        fields: [stateIn(lifecycle), operator, value === 'newLine' ? place : linkId, externalId],
      }));
      return { kind, given, variants: { by, options } satisfies Variants };
    });
}
