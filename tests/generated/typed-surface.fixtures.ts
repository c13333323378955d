// Flattens what the entry points export into one line for each member, so that a diff shows any change of a type.
import ts from 'typescript';
import { byName, isOurs } from './entry-points.fixtures.ts';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
/** A type whose text is longer than this is split over several lines. */
const MAX_TYPE_LENGTH = 450;
const hasOnlyMethods = (type) =>
  type.getProperties().length > 0 && type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Method);

// The members of a union are numbered in the compiler's order, which changes when files move.
const withoutUnionNumbers = (path) => path.replace(/#\d+/g, '');

/** The paths whose members a report lists. The line `Order.note[].text: string` adds `Order.note[]`. */
const parentPathsIn = (lines) =>
  new Set(
    lines.flatMap((line) => /^(.+)(?:\.[^.]+|\[key\])$/.exec(withoutUnionNumbers(line).split(/\??: /)[0])?.[1] ?? []),
  );

/**
 * Returns `[{ name, lines }]`, for each entry point. A type of ours is spelt out where it is first mentioned, and is
 * referred to by that path afterwards. A new export can mention it earlier, so it is also spelt out at every path where
 * the `recorded` report has it. That way, a path leaves the report only when it leaves the product.
 */
export function typedSurface(program, recorded) {
  const kept = parentPathsIn(recorded.split('\n'));
  // Repeats until no path is added, so that generating from the new report changes nothing.
  for (;;) {
    const parts = flatten(program, kept);
    const { size } = kept;
    for (const path of parentPathsIn(parts.flatMap(({ lines }) => lines))) kept.add(path);
    if (kept.size === size) return parts;
  }
}

function flatten({ checker, modules }, kept) {
  const paths = new Map();
  const isType = ({ symbol }) => symbol.flags & ts.SymbolFlags.Type;
  for (const { name, symbol } of modules.flatMap(({ exported }) => exported).filter(isType)) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !paths.has(type)) paths.set(type, name);
  }
  const exportedTypes = new Set(paths.keys());
  const exportedSymbols = new Set(modules.flatMap(({ exported }) => exported.map(({ symbol }) => symbol)));
  /** Functions that return the lines that must follow the current one. */
  let waiting = [];
  const listedAt = new Map();

  /** Joins the members of a union, or the overloads of a function. If they are too long, each gets its own line. */
  function joined(texts, operator, path) {
    const whole = texts.join(` ${operator} `);
    if (whole.length <= MAX_TYPE_LENGTH || texts.length === 1) return whole;
    if (listedAt.has(whole)) return listedAt.get(whole);
    listedAt.set(whole, path);
    waiting.push(() => texts.map((text) => `${path}: ${operator} ${text}`));
    return `… ${operator} …`;
  }

  /** The compiler's own text for a type. A long one is taken apart, or else shortened. */
  function printed(type, path) {
    const text = checker.typeToString(type, undefined, FORMAT);
    if (text.length <= MAX_TYPE_LENGTH) return text;
    // A generic lookup is shown by what it can return. The table that it reads is not public.
    const constraint = type.flags & ts.TypeFlags.IndexedAccess ? checker.getBaseConstraintOfType(type) : undefined;
    if (constraint && constraint !== type) return `Some<${mention(constraint, path)}>`;
    if (type.aliasSymbol) return `${type.aliasSymbol.name}<${mentionAll(type.aliasTypeArguments ?? [], path)}>`;
    const source = type.flags & ts.TypeFlags.Conditional ? type.root.node.getText().replace(/\s+/g, ' ') : text;
    return source.length <= MAX_TYPE_LENGTH ? source : `${source.slice(0, MAX_TYPE_LENGTH)}…`;
  }

  const mentionAll = (types, path) => types.map((each, index) => mention(each, `${path}<${index}>`)).join(', ');

  function signature(each, path) {
    for (const parameter of each.typeParameters ?? []) {
      const [at, constraint] = [`${path}<${parameter.symbol.name}>`, parameter.getConstraint()];
      if (constraint) waiting.push(() => withParts(() => `${at}: extends ${mention(constraint, at)}`));
    }
    const parameters = each.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      const name = parameter.name.startsWith('__') ? 'options' : parameter.name;
      const mark = node?.dotDotDotToken ? `...${name}` : node && checker.isOptionalParameter(node) ? `${name}?` : name;
      return `${mark}: ${mention(checker.getTypeOfSymbol(parameter), `${path}(${name})`, mark.endsWith('?'))}`;
    });
    return `(${parameters.join(', ')}) => ${mention(each.getReturnType(), `${path}()`)}`;
  }

  function mention(type, path, optional = false) {
    const isKept = kept.has(withoutUnionNumbers(path));
    // Two groups of calls can share a type, as `workOrders` and `ticketWorkOrders` do. Each gets its own lines.
    const isGroupOfCalls = /^\w+\.\w+$/.test(path) && !exportedTypes.has(type) && hasOnlyMethods(type);
    if (paths.has(type) && !isKept && !isGroupOfCalls) return paths.get(type);
    if (type.isIntersection() && !isKept) {
      if (type.aliasTypeArguments && exportedSymbols.has(type.aliasSymbol))
        return `${type.aliasSymbol.name}<${mentionAll(type.aliasTypeArguments, path)}>`;
      if (type.types.some(({ flags }) => flags & ts.TypeFlags.StringLike)) return printed(type, path);
    }
    if (type.isUnion()) {
      const members = type.types.filter((member) => !(optional && member.flags & ts.TypeFlags.Undefined));
      const objects = members.filter((member) => member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
      const texts = members
        .map((member) => mention(member, objects.length > 1 ? `${path}#${objects.indexOf(member) + 1}` : path))
        .map((text, _index, all) => (all.length > 1 && text.includes('=>') ? `(${text})` : text));
      const isBoolean = (text) => texts.includes('true') && texts.includes('false') && /^(true|false)$/.test(text);
      return joined([...new Set(texts.map((text) => (isBoolean(text) ? 'boolean' : text)))].sort(), '|', path);
    }
    const held = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    if (checker.isTupleType(type))
      return `[${held.map((each, index) => mention(each, `${path}[${index}]`)).join(', ')}]`;
    if (type.symbol && !isOurs(type.symbol) && !(type.objectFlags & ts.ObjectFlags.Mapped)) {
      if (type.aliasSymbol) return type.aliasSymbol.name;
      if (held.length === 0) return printed(type, path);
      return `${type.symbol.name}<${held.map((each) => mention(each, checker.isArrayType(type) ? `${path}[]` : path)).join(', ')}>`;
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return printed(type, path);
    const [call] = type.getCallSignatures();
    if (call && type.getProperties().length === 0)
      return joined(
        type.getCallSignatures().map((each) => signature(each, path)),
        '&',
        path,
      );
    if (!paths.has(type)) paths.set(type, path);
    waiting.push(() => members(type, path));
    return '{…}';
  }

  function members(type, path) {
    const lines = [
      ...type.getCallSignatures().map((each) => `${path}: ${signature(each, path)}`),
      ...checker.getIndexInfosOfType(type).map((index) => `${path}[key]: ${mention(index.type, `${path}[key]`)}`),
    ];
    for (const member of [...type.getProperties()].sort(byName)) {
      if (member.declarations && !isOurs(member)) continue;
      const [at, optional] = [
        `${path}.${member.name.replace(/^__(@\w+)@\d+$/, '$1')}`,
        (member.flags & ts.SymbolFlags.Optional) > 0,
      ];
      lines.push(
        ...withParts(() => `${at}${optional ? '?' : ''}: ${mention(checker.getTypeOfSymbol(member), at, optional)}`),
      );
    }
    return lines;
  }

  /** A line, and then the members of the types that it is the first to mention. */
  function withParts(line) {
    const outer = waiting;
    waiting = [];
    const lines = [line()].flat();
    for (const more of waiting) lines.push(...more());
    waiting = outer;
    return lines;
  }

  function describe({ name, symbol }) {
    if (!isType({ symbol })) return withParts(() => `const ${name}: ${mention(checker.getTypeOfSymbol(symbol), name)}`);
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (paths.get(type) !== name) return withParts(() => `type ${name} = ${mention(type, name)}`);
    const makers = symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
    return withParts(() => [
      `${makers.length > 0 ? 'class' : 'type'} ${name}`,
      ...makers.map((each) => `new ${name}${signature(each, name)}`),
      ...members(type, name),
    ]);
  }

  return modules.map(({ name, exported }) => ({ name, lines: exported.flatMap(describe) }));
}
