// The specification fixes the `@referredType` of each reference. It allows subtypes but lists none, so a subtype is
// recognised by the end of its name.
import { defineRule, type Finding } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';

type Field = 'relatedEntity' | 'relatedParty' | 'attachment';
type Reference = { '@referredType'?: string; role?: string };

export const ticketReferences = defineRule(
  'TicketReferences',
  'Nieprawidłowa wartość pola zasobu: <pole>',
  'A product is referred to as a Product, the owner as an Organization, and an attachment as an Attachment.',
  { status: 400, code: 24, assumed: true },
);

const TARGETS: [field: Field, type: string, name: RegExp, concerns: (role?: string) => boolean][] = [
  ['relatedEntity', 'Product', /Product(V\d\w*)?$/, (role) => role !== 'productOrder'],
  ['relatedParty', 'Organization', /Organization(V\d\w*)?$/, (role) => role === 'owner'],
  ['attachment', 'Attachment', /Attachment(V\d\w*)?$/, () => true],
];

export const checkReferences = (body: Partial<Record<Field, readonly Reference[]>>): Finding[] =>
  TARGETS.flatMap(([field, type, name, concerns]) =>
    (body[field] ?? []).flatMap(({ '@referredType': given = '', role }, index) => {
      if (!concerns(role) || name.test(given)) return [];
      const pointer = `/${field}/${index}/@referredType`;
      return [{ pointer, values: [pointer], hint: `Use "${type}", not ${quote(given)}.` }];
    }),
  );
