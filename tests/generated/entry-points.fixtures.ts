import ts from 'typescript';

export const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));
export const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** Compiles the entry points, and returns the type checker and what each of them exports. */
export function loadEntryPoints() {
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
