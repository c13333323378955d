// The warnings that hold in every API. `defineOperation` binds them, so no API lists them itself.
import { WIRE_FAULTS, type WireFault } from '../wire/error.ts';
import { quote } from '../wire/json.ts';
import { fieldsOf, type Shape } from '../wire/shape.ts';
import { hasDemands, unmetDemands } from '../wire/unmet-demands.ts';
import type { RuleContext } from './context.ts';
import { queryOf, routeFor, type Route } from './route.ts';
import { binder, defineWarning, type Binding, type Finding, type Rule } from './rule.ts';

/** With `strict`, the answer is that of the common error, which names the field or the parameter. */
function warningLike(fault: WireFault, id: string, summary: string): Rule {
  const [status, code, reason] = WIRE_FAULTS[fault];
  return defineWarning(id, `${reason}: <pole>`, summary, { status, code });
}

const demandRules = [
  ['missing', warningLike('MissingField', 'RequiredField', 'Each field that its table requires is there.')],
  ['value', warningLike('InvalidField', 'FieldValue', 'A field has the value or the form that its table fixes.')],
  ['href', warningLike('InvalidField', 'HrefType', "A reference's href is the URL of a resource of the right type.")],
  ['provider', warningLike('InvalidField', 'ProviderField', 'The request has no field that only the provider sets.')],
] as const;

const knownParameters = warningLike('InvalidParameter', 'KnownQueryParameter', 'The path takes each query parameter.');

const plainFields = warningLike(
  'InvalidParameter',
  'PlainFieldsSelected',
  'The parameter fields names no sub-resource and no reference.',
);

export const commonWarnings: readonly Rule[] = [...demandRules.map(([, rule]) => rule), knownParameters, plainFields];

const { onRequest } = binder<RuleContext>();

/** The query parameters that every GET takes. */
export const EVERYWHERE = ['fields', 'offset', 'limit'];

function unknownParameters(routes: readonly Route[], context: RuleContext): Finding[] {
  const { query } = context;
  const sent = Object.keys(query).filter((name) => query[name] !== undefined && !EVERYWHERE.includes(name));
  if (sent.length === 0) return [];
  const route = routeFor(routes, (name) => context.param(name));
  const known = (route ? [route] : routes).flatMap(queryOf);
  return sent
    .filter((name) => !known.includes(name.replace(/\.eq$/, '')))
    .map((name) => ({
      pointer: '',
      values: [name],
      hint: `This path has no parameter ${quote(name)}. It takes: ${[...known, ...EVERYWHERE].join(', ')}.`,
    }));
}

function nestedSelections(routes: readonly Route[], allowed: readonly string[], { query }: RuleContext): Finding[] {
  const isNested = (name: string) =>
    routes.some(({ response }) => Object.keys(fieldsOf(fieldsOf(response)[name])).length > 0);
  return (query.fields?.split(',') ?? [])
    .map((name) => name.trim())
    .filter((name) => isNested(name) && !allowed.includes(name))
    .map((name) => ({
      pointer: '',
      values: ['fields'],
      hint: `${quote(name)} is a sub-resource or a reference, which cannot be selected. Leave fields out to get it.`,
    }));
}

/** Returns the bindings of the common warnings that a request of this operation can raise. */
export function commonBindings(operation: {
  method: string;
  routes: readonly Route[];
  request?: Shape;
  ownFields?: string;
  selectable?: 'all' | readonly string[];
}): Binding[] {
  const { method, routes, request, ownFields, selectable = [] } = operation;
  const ofBody = demandRules
    .filter(([kind]) => hasDemands(request, kind))
    .map(([kind, rule]) =>
      onRequest(rule, ({ sentBody }) => {
        const unmet = unmetDemands(request, kind, sentBody);
        return unmet.length > 0 && unmet.map(({ pointer, hint }) => ({ pointer, hint, values: [pointer] }));
      }),
    );
  // An operation that reads `fields` itself also checks its whole query.
  if (method !== 'GET' || ownFields || routes.length === 0) return ofBody;
  return [
    onRequest(knownParameters, (context) => unknownParameters(routes, context)),
    ...(selectable === 'all' || routes.every(({ response }) => !response)
      ? []
      : [onRequest(plainFields, (context) => nestedSelections(routes, selectable, context))]),
  ];
}
