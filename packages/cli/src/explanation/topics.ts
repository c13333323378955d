// The topics of `mwdk explain`, gathered from the rules and dictionaries themselves.
import { dictionaries, type RuleBinding, type RuleReference } from '@mwdk/core';
import { builtInRules, operations, profiles, warningReference } from '@mwdk/core/registry';
import { nameOf, referenceOf } from '@mwdk/core/rulebook';
import type { Dictionary } from '@mwdk/core/wire';
import { stateTopics } from './state-topics.ts';
import type { Topic } from './topic.ts';
import { wireTopics } from './wire-topics.ts';

/** What the specification calls a dictionary. */
const ALIASES: Record<string, string> = {
  orderRejection: 'NWF',
  technicalFailure: 'RTN',
  orderCancelReason: 'Cancel',
  ticketRejection: 'RR-FIA',
  faultExit: 'EC-FIA',
  assistExit: 'EC-FIA',
  complaintExit: 'EC-FIA',
  faultSymptom: 'SYMPTOMS',
  massFaultSymptom: 'SYMPTOMS',
  ticketCancelResult: 'FAULT-CANCEL-REASON',
  faultCancelReason: 'CANCEL-REASON-CODE',
  resolutionRisk: 'RESOLUTION-DATE-RISK',
  feeType: 'FINANCIAL-COMPLAINT-FEETYPE',
  complaintRejection: 'COMPLAINT-REJECTION-CODE',
  financialComplaintRejection: 'FINANCIAL-COMPLAINT-REJECTION-CODE',
};

const inWords = (name: string) => name.replace(/\B[A-Z]/g, ' $&').toLowerCase();

/** Rows that differ only in product type are merged into one. */
function whenItRuns(bindings: readonly RuleBinding[]): [string, string][] {
  const rows = new Map<string, RuleBinding[]>();
  for (const row of bindings) {
    const key = `${nameOf(row)} ${row.condition}`;
    rows.set(key, [...(rows.get(key) ?? []), row]);
  }
  return [...rows.values()].flatMap((same) => {
    const types = same.map(({ productType }) => productType).filter((type) => type !== '*');
    const scope = types.length > 0 ? `, for ${types.join(', ')}` : '';
    return same.slice(0, 1).map((row): [string, string] => {
      return ['runs on', `${nameOf(row)}${scope}${row.condition && `; condition: ${row.condition}`}`];
    });
  });
}

function levelDetails(id: string): [string, string][] {
  const reason = builtInRules().get(id);
  return reason === undefined ? [] : [['level', `policy.rules cannot relax it: ${reason}.`]];
}

const ruleTopic = (rule: RuleReference, title: string, names: readonly string[]): Topic => ({
  title,
  names: [rule.id, ...names],
  messages: rule.messages,
  meaning: rule.summary,
  details: [
    ...whenItRuns(rule.bindings),
    ...(rule.assumed && !rule.warning
      ? [['assumed', 'The specification does not state this cause or its limits.'] as const]
      : []),
    ...levelDetails(rule.id),
  ],
});

function errorTopic(rule: RuleReference): Topic {
  const { id, status, code } = rule;
  // Nearly every validator answers 422/1, so that code does not identify any of them.
  const codes = status === 422 && code === 1 ? [] : [String(code), `${status}/${code}`];
  return ruleTopic(rule, `${id}: refused with ${status}/${code}`, [id.replace(/^Validate/, ''), ...codes]);
}

/** A warning's code and message are borrowed from another error, so it is found only by its name and its words. */
const warningTopics = (): Topic[] =>
  warningReference().map((rule) => ({
    ...ruleTopic(rule, `${rule.id}: a warning; with strict, ${rule.strictly}`, ['warnings']),
    messages: [],
  }));

const isError = ({ warning }: RuleReference) => !warning;

const entryTopics = (): Topic[] =>
  Object.entries<Dictionary>(dictionaries).flatMap(([name, entries]) =>
    Object.entries(entries).map(([code, { description, gloss }]) => ({
      title: `${ALIASES[name] ?? name} ${code}: ${inWords(name)}`,
      names: [code, ...[name, ALIASES[name] ?? name].flatMap((each) => [each, `${each} ${code}`])],
      messages: [description],
      meaning: gloss,
      details: [],
    })),
  );

/** The rules that only another profile has. Their codes are not in the specification, so they are found by name and message. */
const dialectTopics = (known: readonly { id: string }[]): Topic[] =>
  Object.values(profiles).flatMap(({ name, dialect }) =>
    referenceOf(dialect.operations)
      .filter(isError)
      .filter(({ id }) => !known.some((rule) => rule.id === id))
      .map((rule) =>
        ruleTopic(rule, `${rule.id}: refused with ${rule.status}/${rule.code} in the profile ${name}`, []),
      ),
  );

export function topics(): Topic[] {
  const bound = referenceOf(operations).filter(isError);
  const unbound = [
    ...new Set(operations.flatMap(({ otherErrors = [], otherWarnings = [] }) => [...otherErrors, ...otherWarnings])),
  ]
    .filter(({ id, warning }) => !warning && !bound.some((rule) => rule.id === id))
    .map((rule) => ({ ...rule, bindings: [] }));
  const entries = new Set(entryTopics());
  // A rule of formal verification and its dictionary's entry are one topic.
  const rejections = referenceOf(operations, 'verification')
    .filter(isError)
    .map((rule): Topic => {
      const alike = [...entries].filter(
        ({ names, messages }) => Number(names[0]) === rule.code && messages[0] === rule.messages[0],
      );
      // The two kinds of complaint share codes and texts, and only the rule's id tells their dictionaries apart.
      const entry = alike.find(({ title }) => title.slice(0, 3).toUpperCase() === rule.id.slice(0, 3)) ?? alike[0];
      const title = `${rule.id}: rejected at formal verification with ${entry?.names[0] ?? rule.code}`;
      const topic = ruleTopic(rule, title, entry?.names ?? [String(rule.code)]);
      if (entry) entries.delete(entry);
      if (!entry || entry.meaning === rule.summary) return topic;
      return { ...topic, meaning: entry.meaning, details: [['demands', rule.summary], ...topic.details] };
    });
  return [
    ...wireTopics(),
    ...[...bound, ...unbound].map(errorTopic),
    ...rejections,
    ...warningTopics(),
    ...entries,
    ...dialectTopics([...bound, ...unbound]),
    ...stateTopics(),
  ];
}
