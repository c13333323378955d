// The rule that an added device is one of the models configured for the owner.
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import { modelsOf } from '../../inventory/link-faults.ts';
import type { Line } from '../lines.ts';
import { ownerOf } from '../process.ts';
import { added, post, type PostContext, type RuleGroup } from './binding.ts';
import { actsAsOnt, lineValuePointer, lineValue } from './order-queries.ts';
import { technologyAfter } from './technology.ts';

function checkModel(line: Line, context: PostContext, lines: readonly Line[]): Findings {
  const [code, netId] = [lineValue(line, 'modelCode'), lineValue(line, 'equipmentNetId')];
  const { gponNumber } = context.policy.orderRules;
  if (actsAsOnt(line) && netId !== undefined && !new RegExp(gponNumber).test(netId)) {
    const hint = `A GPON number must match ${gponNumber}, and ${quote(netId)} does not.`;
    return { variant: 2, pointer: lineValuePointer(line, 'equipmentNetId'), hint, assumed: true };
  }
  const owner = ownerOf(context.body);
  if (owner === undefined) return undefined;
  const models = modelsOf(context, owner, line.specification);
  const model = models.find(({ modelCode }) => modelCode === code);
  if (!model) {
    const codes = models.map(({ modelCode }) => modelCode).join(', ') || 'none';
    return {
      pointer: lineValuePointer(line, 'modelCode'),
      hint: `Use one of the owner's models of ${line.specification}: ${codes}.`,
    };
  }
  if (!actsAsOnt(line)) return undefined;
  const technology = technologyAfter(line, context, context.body, lines);
  if (model.ontTechnologies?.some((each) => each === (technology ?? each))) return undefined;
  return {
    pointer: lineValuePointer(line, 'accessTerminal'),
    hint: `${model.modelCode} cannot act as the ONT${technology ? ` in ${technology}` : ''}. Choose another model, or a separate ACCESS_TERMINAL.`,
  };
}

export const deviceModels: RuleGroup = {
  post: [
    post.onItem(
      defineRule(
        'ValidateProductOa',
        ['Nieznany model urządzenia', 'Niepoprawny format numeru GPON'],
        "The model is one of the owner's. One that acts as the ONT can do so in the link's technology, and its GPON number is well formed.",
      ),
      checkModel,
      { productTypes: ['EQUIPMENT', 'ONE_TIME_PRODUCT'], when: added },
    ),
  ],
};
