// Flattens what the entry points export into one line for each member, so that a diff shows any change of a type.
import ts from 'typescript';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));
const byName = (a, b) => (a.name < b.name ? -1 : 1);

function load() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const entries = Object.entries(config.compilerOptions.paths).filter(([name]) => name.startsWith('mwdk'));
  const program = ts.createProgram(
    entries.map(([, [path]]) => ts.sys.resolvePath(path)),
    options,
  );
  const checker = program.getTypeChecker();
  const exportsOf = (path) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ts.sys.resolvePath(path))))
      .map((symbol) => ({
        name: symbol.name,
        symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      }))
      .sort(byName);
  return { checker, modules: entries.map(([name, [path]]) => ({ name, exported: exportsOf(path) })) };
}

/** `[{ name, lines }]`, for each entry point. A type of ours is spelt out once, and referred to by its path after that. */
export function typedSurface() {
  const { checker, modules } = load();
  const paths = new Map();
  const isType = ({ symbol }) => symbol.flags & ts.SymbolFlags.Type;
  for (const { name, symbol } of modules.flatMap(({ exported }) => exported).filter(isType)) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !paths.has(type)) paths.set(type, name);
  }
  let waiting = [];

  function signature(each, path) {
    const parameters = each.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      const name = parameter.name.startsWith('__') ? 'options' : parameter.name;
      const mark = node?.dotDotDotToken ? `...${name}` : node && checker.isOptionalParameter(node) ? `${name}?` : name;
      return `${mark}: ${mention(checker.getTypeOfSymbol(parameter), `${path}(${name})`, mark.endsWith('?'))}`;
    });
    return `(${parameters.join(', ')}) => ${mention(each.getReturnType(), `${path}()`)}`;
  }

  function mention(type, path, optional = false) {
    if (paths.has(type)) return paths.get(type);
    if (type.isUnion()) {
      const members = type.types.filter((member) => !(optional && member.flags & ts.TypeFlags.Undefined));
      const objects = members.filter((member) => member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
      const texts = members
        .map((member) => mention(member, objects.length > 1 ? `${path}#${objects.indexOf(member) + 1}` : path))
        .map((text, _index, all) => (all.length > 1 && text.includes('=>') ? `(${text})` : text));
      return [
        ...new Set(
          texts.map((text) =>
            texts.includes('true') && texts.includes('false') && /^(true|false)$/.test(text) ? 'boolean' : text,
          ),
        ),
      ]
        .sort()
        .join(' | ');
    }
    const held = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    if (checker.isTupleType(type))
      return `[${held.map((each, index) => mention(each, `${path}[${index}]`)).join(', ')}]`;
    if (type.symbol && !isOurs(type.symbol) && !(type.objectFlags & ts.ObjectFlags.Mapped)) {
      if (type.aliasSymbol) return type.aliasSymbol.name;
      if (held.length === 0) return checker.typeToString(type, undefined, FORMAT);
      return `${type.symbol.name}<${held.map((each) => mention(each, checker.isArrayType(type) ? `${path}[]` : path)).join(', ')}>`;
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      return checker.typeToString(type, undefined, FORMAT);
    const [call] = type.getCallSignatures();
    if (call && type.getProperties().length === 0)
      return type
        .getCallSignatures()
        .map((each) => signature(each, path))
        .join(' & ');
    paths.set(type, path);
    waiting.push([type, path]);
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
    for (const [type, path] of waiting) lines.push(...members(type, path));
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
