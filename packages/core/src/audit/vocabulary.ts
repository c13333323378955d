// Finds the fields and codes in the service's resources that no codec or dictionary has.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { definitionOf, fieldsOf, type Shape } from '../base/wire/shape.ts';
import { normalise } from '../base/wire/spellings.ts';
import { additionalStateCodes } from '../registry/dictionaries.ts';
import type { AuditContext } from './context.ts';
import { tally, TELL_US, type Tally } from './findings.ts';
import { printable } from './names.ts';

/** With more different names than these, the keys are probably data, and not the names of fields. */
const [MOST_UNKNOWN_FIELDS, MOST_SENT_NAMES] = [1000, 100_000];

/** TM Forum allows these on any object. */
const isGeneric = (name: string) => name.startsWith('@') || ['id', 'href', '_links'].includes(name);

interface UnknownField extends Tally {
  name: string;
  /** With the name as the report may show it. */
  path: string;
  /** The resource that showed it first. */
  firstId: string;
  /** It cannot be from a request that the recording lacks. */
  isServicesOwn: boolean;
}

interface Visitor {
  field(path: string, name: string): void;
  code(path: string, value: unknown): void;
}

function walk(codec: Shape, value: unknown, path: string, visitor: Visitor): void {
  const definition = definitionOf(codec);
  if (definition?.form === 'choice' && definition.pick) walk(definition.pick(value), value, path, visitor);
  else if (definition?.form === 'list' && Array.isArray(value))
    for (const entry of value) walk(definition.item, entry, path, visitor);
  else if (definition?.form === 'scalar') {
    const codes = definition.schema.enum;
    const isText = typeof value === 'string' || typeof value === 'number';
    if (isText && Array.isArray(codes) && !codes.includes(String(value))) visitor.code(path, value);
  } else if (definition?.form === 'struct' && isObject(value)) {
    for (const name in value) {
      const fields = Object.hasOwn(definition.required, name) ? definition.required : definition.optional;
      const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
      if (isGeneric(name)) continue;
      if (field) walk(field, value[name], `${path}.${name}`, visitor);
      else if (value[name] !== null) visitor.field(path, name);
    }
  }
}

/** What the operations say about one kind of resource. */
export interface KindShapes {
  /** The body of a GET. */
  codec: Shape | undefined;
  isCreatedByOperator: boolean;
  patch: Shape | undefined;
}

export class Vocabulary {
  private readonly unknown = new Map<string, UnknownField>();
  private readonly sentNames = new Set<string>();

  constructor(private readonly context: AuditContext) {}

  /** The service may return any field that the operator has sent, so such a name is never a finding. */
  noteRequest(value: unknown): void {
    if (typeof value !== 'object' || value === null || this.sentNames.size > MOST_SENT_NAMES) return;
    for (const [name, entry] of Object.entries(value)) {
      if (!Array.isArray(value) && !this.sentNames.has(name))
        for (const spelling of [name, ...Object.keys(normalise({ [name]: 0 }) as JsonObject)])
          this.sentNames.add(spelling);
      this.noteRequest(entry);
    }
  }

  /** `origin` tells whether this is the answer to the resource's POST, or whether that POST was recorded earlier. */
  check(
    entry: number,
    { kind, id, image }: { kind: ResourceKind; id: string; image: JsonObject },
    { codec, isCreatedByOperator, patch }: KindShapes,
    origin: 'thisRequest' | 'recorded' | 'unknown',
  ): void {
    const code = (path: string, value: unknown) => {
      // An unknown state has a finding of its own.
      if (path.endsWith(`.${kind.statusField}`)) return;
      const shown = printable('code', value, image);
      this.context.findings.add(entry, {
        kind: 'unknownCode',
        subject: `${path} ${shown}`,
        summary: `The service sent the code ${shown} in ${path}, and mwdk's dictionary lacks it.`,
        advice: `Make your backend accept codes that it does not know. ${TELL_US}`,
      });
    };
    const field = (parent: string, name: string) => {
      const [, top] = parent.split('.');
      // The parts of a product are copied from an order, which the recording may lack.
      if (isCreatedByOperator ? origin === 'unknown' : top !== undefined) return;
      const isServicesOwn = origin === 'thisRequest' || top === undefined || !(top in fieldsOf(patch));
      const key = `${parent}.${name}`;
      if (!this.unknown.has(key) && this.unknown.size < MOST_UNKNOWN_FIELDS) {
        const path = `${parent}.${printable('field', name, image)}`;
        this.unknown.set(key, { name, path, firstId: id, isServicesOwn, count: 0, entries: [] });
      }
      const known = this.unknown.get(key);
      if (!known || known.entries.at(-1) === entry) return;
      // A patch that was not recorded could explain one resource, but hardly two.
      known.isServicesOwn ||= isServicesOwn || known.firstId !== id;
      tally(known, entry);
    };
    if (codec) walk(codec, image, kind.name, { field, code });

    // The codec takes any code here, because its dictionary depends on the state.
    const value = isObject(image.additionalState) ? image.additionalState.code : undefined;
    const isListed = additionalStateCodes[kind.name]?.some((codes) => Object.hasOwn(codes, String(value)));
    if (value !== undefined && value !== null && !isListed) code(`${kind.name}.additionalState.code`, value);
  }

  finish(): void {
    if (this.sentNames.size > MOST_SENT_NAMES) return;
    for (const field of this.unknown.values()) {
      if (!field.isServicesOwn || this.sentNames.has(field.name)) continue;
      this.context.findings.addAll(field, {
        kind: 'unknownField',
        subject: field.path,
        summary: `The service sent the field ${field.path}, which mwdk does not know.`,
        advice: `The client and the mirror keep it, but the simulator does not send it. ${TELL_US}`,
      });
    }
  }
}
