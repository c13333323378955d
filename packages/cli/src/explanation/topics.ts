// All that can be explained, gathered from the rules and dictionaries themselves.
import { dictionaries, operations } from '@mwdk/core/concepts.ts';
import { nameOf } from '@mwdk/core/rulebook/operation.ts';
import { referenceOf, type RuleBinding, type RuleReference } from '@mwdk/core/rulebook/reference.ts';
import type { Dictionary } from '@mwdk/core/wire/dictionary.ts';
import { WIRE_FAULTS, type WireFault } from '@mwdk/core/wire/error.ts';

export interface Topic {
  title: string;
  /** Its names and codes, in any letter case and with any spaces. */
  names: readonly string[];
  /** The Polish texts, with their placeholders. */
  messages: readonly string[];
  meaning: string;
  /** Labelled paragraphs. */
  details: readonly (readonly [label: string, text: string])[];
}

const WIRE_MEANINGS: Partial<Record<WireFault, string>> = {
  MissingBody: 'The request has no body.',
  MalformedMessage: 'The body is not a JSON object in UTF-8, or its multipart form is broken.',
  MissingField: 'A required field is missing.',
  InvalidField: 'A field has a wrong type or value, or is too long.',
  MissingHeader: 'A header is missing: TMF_REQUEST_SENDER, or If-Match on a PATCH.',
  InvalidHeader: 'A header has a wrong value.',
  MissingParameter: 'A required query parameter is missing.',
  InvalidParameter: 'A query parameter has a wrong value.',
  MissingCredentials: 'The request has no credentials.',
  InvalidCredentials: 'The credentials are wrong.',
  ExpiredCredentials: 'The credentials have expired.',
  Forbidden: 'The sender may not do this.',
  NotFound: "There is no such resource, or it is another operator's.",
  MethodNotAllowed: 'The path does not take this method.',
  TooLarge: 'The request or its file is too large.',
  UnsupportedMediaType: 'The Content-Type is wrong. JSON needs charset=UTF-8, and a PATCH application/merge-patch+json.',
  FunctionalError: 'A validator refused the request. Explain the message in its details to learn which.',
  InternalError: 'The service failed.',
  BadGateway: 'A system behind the service gave a bad answer.',
};

/** What the specification calls a dictionary. */
const ALIASES: Record<string, string> = { technicalFailure: 'RTN', orderCancelReason: 'Cancel' };

const inWords = (name: string) => name.replace(/\B[A-Z]/g, ' $&').toLowerCase();

/** Rows that differ only in product type are told as one. */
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

const ruleTopic = (rule: RuleReference, title: string, names: readonly string[]): Topic => ({
  title,
  names: [rule.id, ...names],
  messages: rule.messages,
  meaning: rule.summary,
  details: [
    ...whenItRuns(rule.bindings),
    ...(rule.assumed ? [['assumed', 'The specification does not state this cause or its limits.'] as const] : []),
  ],
});

function errorTopic(rule: RuleReference): Topic {
  const { id, status, code } = rule;
  // Nearly every validator answers 422/1, so that code picks out none of them.
  const codes = status === 422 && code === 1 ? [] : [String(code), `${status}/${code}`];
  return ruleTopic(rule, `${id}: refused with ${status}/${code}`, [id.replace(/^Validate/, ''), ...codes]);
}

export function topics(): Topic[] {
  const bound = referenceOf(operations);
  const unbound = new Set(operations.flatMap(({ otherErrors = [] }) => otherErrors));
  const { orderRejection, ...others }: Record<string, Dictionary> = dictionaries;
  return [
    ...Object.entries(WIRE_FAULTS).map(([name, [status, code, message]]) => ({
      title: `${name}: any API's error ${status}/${code}`,
      names: [name, String(status), String(code), `${status}/${code}`],
      messages: [message],
      meaning: WIRE_MEANINGS[name as WireFault] ?? inWords(name),
      details: [],
    })),
    ...bound.map(errorTopic),
    ...[...unbound].filter(({ id }) => !bound.some((rule) => rule.id === id)).map((rule) => errorTopic({ ...rule, bindings: [] })),
    ...referenceOf(operations, 'review').map((rule) => {
      const title = `${rule.id}: rejected at formal verification`;
      const topic = ruleTopic(rule, title, [String(rule.code), 'NWF', 'orderRejection', `orderRejection ${rule.code}`]);
      const meaning = orderRejection?.[rule.code]?.gloss ?? rule.summary;
      return { ...topic, meaning, details: [['demands', rule.summary] as const, ...topic.details] };
    }),
    ...Object.entries(others).flatMap(([name, entries]) =>
      Object.entries(entries).map(([code, { description, gloss }]) => ({
        title: `${ALIASES[name] ?? name} ${code}: ${inWords(name)}`,
        names: [code, ...[name, ALIASES[name] ?? name].flatMap((each) => [each, `${each} ${code}`])],
        messages: [description],
        meaning: gloss,
        details: [],
      })),
    ),
  ];
}
