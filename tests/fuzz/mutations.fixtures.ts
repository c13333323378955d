// Spoils what was valid, so that bad input gets past the first check and reaches the deep ones.

export const ODD_IDS = ['constructor', '__proto__', 'toString', 'hasOwnProperty', 'all', 'owner:4'];
const ODD_TEXTS = [
  ...ODD_IDS,
  ...['', ' ', '0', '-1', '1e999', 'true', '\0', '\ud800', 'a\r\nX-Injected: 1', '\x1b[2J', "'; --", '$&', '<<x>>'],
  ...['%', '../..', '#', '1#1##', '937474#11937#125#', '937474#11937#125#__proto__', 'ż'.repeat(50), 'x'.repeat(2049)],
];
export const ODD_DATES = [
  ...['1900-01-01T00:00:00+14:00', '1900-01-01T08:00:00Z', '1969-12-31T23:59:59.999Z', '0001-01-01T00:00:00Z'],
  ...['9999-12-31T23:59:59+01:00', '9999-12-31T14:00:00+01:00', '9999-12-30T08:00:00+01:00', '9999-12-31'],
  ...['2027-03-28T02:30:00+01:00', '2027-02-29T08:00:00+01:00', '2027-01-05T08:00:00', '2027-01-05T24:00:00Z'],
];
const ODD_VALUES = [null, true, 0, -1, 1.5, 2 ** 53, 1e308, [], [[]], [null], [{}], {}, { toString: 1 }, { id: 1 }];

const isNode = (value) => typeof value === 'object' && value !== null;
const isDate = (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value);
export const oddText = (dice) => dice.pick(dice.chance(20) ? ODD_DATES : ODD_TEXTS);
export const oddValue = (dice) => (dice.chance(50) ? oddText(dice) : structuredClone(dice.pick(ODD_VALUES)));

/** Every `[parent, key]` in a JSON value. */
const placesIn = (node) =>
  isNode(node) ? Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]) : [];

/** The fields of a codec's objects, whichever option they belong to. */
function fieldsOf(codec) {
  const { form, options, required, optional } = codec?.definition ?? {};
  return form === 'choice' ? Object.assign({}, ...options.map(fieldsOf)) : { ...required, ...optional };
}

/** A value of a codec's shape, more often than not. `known(field)` suggests one for a field. */
export function sampleOf(codec, dice, known = () => undefined, field = '') {
  const { form, options, item, required, optional, schema } = codec?.definition ?? {};
  if (form === 'choice') return sampleOf(dice.pick(options), dice, known, field);
  if (form === 'list') return Array.from({ length: 1 + dice.below(2) }, () => sampleOf(item, dice, known, field));
  if (form === 'struct') {
    const fields = [...Object.entries(required), ...Object.entries(optional).filter(() => dice.chance(25))];
    return Object.fromEntries(fields.map(([name, each]) => [name, sampleOf(each, dice, known, name)]));
  }
  if (schema?.enum ?? schema?.examples) return dice.pick(schema.enum ?? schema.examples);
  return [known(field), '1', 1, true, {}, dice.pick(ODD_DATES)].find((value) => codec?.is(value)) ?? null;
}

/** Every `[object, codec]` in a value, as far as it follows the codec. */
function objectsIn(node, codec) {
  if (Array.isArray(node)) return node.flatMap((entry) => objectsIn(entry, codec?.definition?.item));
  if (!isNode(node)) return [];
  return [[node, codec], ...Object.entries(fieldsOf(codec)).flatMap(([name, each]) => objectsIn(node[name], each))];
}

// Assignment would take `__proto__` for the prototype.
const put = (node, key, value) =>
  Object.defineProperty(node, key, { value, enumerable: true, writable: true, configurable: true });

/** A copy with one to three changes. `codecs` say which fields could be added, and `donor` has values to borrow. */
export function mutated(json, dice, codecs = [], donor = json) {
  const copy = JSON.parse(JSON.stringify(json));
  for (let left = dice.pick([1, 1, 1, 2, 3]); left > 0; left--) {
    const places = placesIn(copy);
    const [node, key] = dice.pick(places) ?? [copy, 'id'];
    const borrowed = (name) => {
      const [other] = dice.pick(placesIn(donor).filter(([, each]) => each === name)) ?? [];
      return structuredClone(other?.[name]);
    };
    const setField = () => {
      const [object, codec] = dice.pick(objectsIn(copy, dice.pick(codecs))) ?? [];
      const [name, shape] = dice.pick(Object.entries(fieldsOf(codec))) ?? [];
      if (name) object[name] = dice.chance(70) ? sampleOf(shape, dice, borrowed, name) : oddValue(dice);
    };
    dice.pick([
      () => (Array.isArray(node) ? node.splice(Number(key), 1) : Reflect.deleteProperty(node, key)),
      () => put(node, key, oddValue(dice)),
      () => put(node, key, typeof node[key] === 'string' ? oddText(dice) : []),
      () => put(node, key, borrowed(key) ?? null),
      () => (Array.isArray(node) ? node.push(structuredClone(node[key])) : put(node, dice.pick(ODD_IDS), { id: 1 })),
      () => {
        const [parent, name] = dice.pick(places.filter(([each, at]) => isDate(each[at]))) ?? [];
        return parent ? put(parent, name, dice.pick(ODD_DATES)) : setField();
      },
      setField,
      setField,
    ])();
  }
  return copy;
}

const ODD_BYTES = ['\0', '\xff', '\xc3', '\r\n', '\n', '"', ';', '\\', '(', '<<', '[', '--', '9999999999', ' 0 R'];

/** A copy with bytes flipped, cut, repeated or put in. */
export function mutatedBytes(bytes, dice) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let left = 1 + dice.below(3); left > 0; left--) {
    const from = dice.below(text.length + 1);
    const to = from + dice.pick([0, 1, 1, 4, 40]);
    const piece = dice.pick([
      '',
      String.fromCharCode(dice.below(256)),
      dice.pick(ODD_BYTES),
      dice.pick(ODD_BYTES).repeat(dice.pick([2, 100, 2000])),
      text.slice(from, to).repeat(dice.pick([2, 50])),
    ]);
    text = text.slice(0, from) + piece + (dice.chance(5) ? '' : text.slice(to));
  }
  return Buffer.from(text, 'latin1');
}
