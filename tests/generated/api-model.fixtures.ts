// Reads the signatures and the JSDoc of the exports, for the API reference. Types are shown as the source writes them.
import ts from 'typescript';
import { isOurs } from './entry-points.fixtures.ts';

/** A definition or an inferred type that is longer than this is not shown. */
const MAX_TYPE_LENGTH = 130;
/** Matches the text of a type that is inferred from a codec or from default values. It is too large to show. */
const INFERRED = /\b(typeof|RequestOf|Overrides|Parts|WHDocument|World)\b/;
const NAMED_TYPE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;

const oneLine = (text) =>
  text
    .replace(/\/\*\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/^\| |(?<=[<(]) | (?=[>)])|;(?= \})/g, '')
    .trim();

/** Sorts a type's own members first, and then the inherited ones by their place in the source. */
function inSourceOrder(owner) {
  const placeOf = ({ name, node }) =>
    node
      ? `${ts.findAncestor(node, (each) => each === owner) ? '' : node.getSourceFile().fileName} ${String(node.pos).padStart(6)}`
      : name;
  return (a, b) => (placeOf(a) < placeOf(b) ? -1 : 1);
}

/**
 * Returns `describe(symbol)`, which returns `{ name, kind, file, text, tags, uses }`. `uses` holds the named types that
 * the entry mentions. A function also has a `signature`, a constant its `keys`, and a type has `members` or a `definition`.
 */
export function createDescriber(checker, exported) {
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const propertiesOf = (type) => type.getProperties().filter((each) => !each.declarations || isOurs(each));
  const callOf = (type) => checker.getNonNullableType(type).getCallSignatures()[0];

  const commentOf = (documented) => ({
    text: oneLine(ts.displayPartsToString(documented.getDocumentationComment(checker))),
    tags: documented.getJsDocTags(checker).map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })),
  });

  function namedTypesIn(node) {
    const name = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName);
    const found = name && resolved(name).flags & NAMED_TYPE && isOurs(resolved(name)) ? [resolved(name)] : [];
    ts.forEachChild(node, (child) => void found.push(...namedTypesIn(child)));
    return found;
  }

  /** Returns the constraint in place of a type parameter, because `ProfileName` says more than `Name`. */
  function constraintOr(node) {
    const [declaration] =
      (ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName)?.declarations) || [];
    return (declaration && ts.isTypeParameterDeclaration(declaration) && declaration.constraint) || node;
  }

  /** Prefers the written type, because the compiler's own text spells out what a codec infers. */
  function typeOf(type, node) {
    if (node) return { type: oneLine(constraintOr(node).getText()), uses: namedTypesIn(constraintOr(node)) };
    // The compiler's order of a union changes when files move.
    const isLiterals = type.isUnion() && !type.aliasSymbol && type.types.every((each) => each.isStringLiteral());
    const text = isLiterals
      ? type.types
          .map(({ value }) => `'${value}'`)
          .sort()
          .join(' | ')
      : checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
    const symbol = type.aliasSymbol ?? type.symbol;
    return {
      type: text.length > MAX_TYPE_LENGTH ? 'object' : text,
      uses: symbol?.flags & NAMED_TYPE && isOurs(symbol) ? [symbol] : [],
    };
  }

  function signatureOf(call) {
    const parameters = call.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      // A mapped type makes parameters that have no declaration.
      if (!node) return { name: parameter.name, ...typeOf(checker.getTypeOfSymbol(parameter)) };
      const name = ts.isIdentifier(node.name) ? node.name.text : 'options';
      const mark = node.dotDotDotToken ? `...${name}` : checker.isOptionalParameter(node) ? `${name}?` : name;
      return { name: mark, ...typeOf(checker.getTypeOfSymbol(parameter), node.type) };
    });
    const result = typeOf(call.getReturnType(), call.declaration?.type);
    return {
      signature: { parameters: parameters.map(({ name, type }) => `${name}: ${type}`), result: result.type },
      uses: [...parameters, result].flatMap(({ uses }) => uses),
      takes: parameters.flatMap(({ uses }) => uses),
    };
  }

  /** A member is a method, a field, or a group of methods such as `client.orders`. */
  function memberOf(symbol) {
    const type = checker.getTypeOfSymbol(symbol);
    const [node] = symbol.declarations ?? [];
    const isOptional = (symbol.flags & ts.SymbolFlags.Optional) > 0;
    const member = { name: symbol.name, isOptional, node, ...commentOf(symbol) };
    if (callOf(type)) return { ...member, ...signatureOf(callOf(type)) };
    const inner = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? propertiesOf(type) : [];
    const field = { ...member, ...typeOf(checker.getNonNullableType(type), node?.type) };
    if (
      inner.length > 0 &&
      inner.every((each) => callOf(checker.getTypeOfSymbol(each))) &&
      !exported.has(type.aliasSymbol ?? type.symbol)
    ) {
      const methods = inner.map(memberOf);
      return { ...field, methods, uses: methods.flatMap(({ uses }) => uses) };
    }
    return field;
  }

  /** The members of an object, or of any of the objects in a union. */
  function membersOf(type) {
    const variants = type.isUnion() ? type.types : [type];
    if (!variants.every(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
    if (variants.some((each) => checker.isArrayLikeType(each))) return [];
    const every = variants.flatMap(propertiesOf);
    return [...new Set(every.map(({ name }) => name))]
      .map((name) => every.filter((each) => each.name === name))
      .map((all) => ({
        all,
        isOptional: all.length < variants.length || all.some(({ flags }) => flags & ts.SymbolFlags.Optional),
      }));
  }

  /** Joins what the variants of a union say about one member. */
  function joinedMember({ all, isOptional }) {
    const variants = all.map(memberOf).filter(({ type }) => type !== 'never');
    const types = new Set(variants.flatMap(({ type }) => type ?? []));
    const member = variants.find(({ text }) => text) ?? variants[0];
    return member ? [{ ...member, type: types.size > 0 ? [...types].join(' | ') : undefined, isOptional }] : [];
  }

  function describeType(symbol) {
    const [node] = symbol.declarations;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.isUnion() && type.types.every((each) => each.isStringLiteral()))
      return { values: type.types.map(({ value }) => value).sort() };
    const found = membersOf(type);
    if (ts.isTypeAliasDeclaration(node)) {
      // An unexported generic type is machinery for the compiler, which only its comment can explain.
      if (node.typeParameters && !exported.has(symbol)) return {};
      const written = oneLine(node.type.getText());
      if (INFERRED.test(written) || (ts.isMappedTypeNode(node.type) && !node.typeParameters))
        return { fields: found.map(({ all, isOptional }) => `${all[0].name}${isOptional ? '?' : ''}`).sort() };
      const isShort = written.length <= MAX_TYPE_LENGTH;
      if (found.length === 0 || node.typeParameters || (isShort && ts.isUnionTypeNode(node.type)))
        return isShort && !ts.isIndexedAccessTypeNode(node.type)
          ? {
              definition: written,
              uses: namedTypesIn(node.type).filter((each) => !node.typeParameters || exported.has(each)),
            }
          : {};
    }
    const parent = symbol.flags & ts.SymbolFlags.Class ? checker.getBaseTypes(type)[0] : undefined;
    const members = found
      .filter(({ all }) => !parent?.getProperty(all[0].name))
      .flatMap(joinedMember)
      .sort(inSourceOrder(node));
    return { members, parent: parent?.symbol.name, uses: members.flatMap(({ uses }) => uses) };
  }

  return (symbol) => {
    const [node] = symbol.declarations;
    const entry = {
      symbol,
      node,
      uses: [],
      name: symbol.name,
      file: node.getSourceFile().fileName,
      ...commentOf(symbol),
    };
    if (symbol.flags & NAMED_TYPE)
      return { ...entry, kind: symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type', ...describeType(symbol) };
    const type = checker.getTypeOfSymbol(symbol);
    if (callOf(type)) return { ...entry, kind: 'function', ...signatureOf(callOf(type)) };
    const keys = propertiesOf(type).map(({ name }) => name);
    return {
      ...entry,
      kind: 'constant',
      keys: checker.isArrayLikeType(type) ? [] : keys.sort(),
      uses: node.type ? namedTypesIn(node.type) : [],
    };
  };
}
