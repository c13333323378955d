// Checks that an editor shows the documentation of a member of a packed type, under `import` and under `require`.
const assert = require('node:assert/strict');
const typescript = require('typescript');

const files = ['program.ts', 'program.mts'];
const program = typescript.createProgram(files, { module: typescript.ModuleKind.Node16, strict: true });
const checker = program.getTypeChecker();
const member = (symbol, name) => checker.getTypeOfSymbol(symbol).getProperty(name);

for (const file of files) {
  const client = checker.tryGetMemberInModuleExports(
    'client',
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  const orders = member(client, 'orders');
  const hover = member(orders, 'get').getDocumentationComment(checker);
  assert.match(typescript.displayPartsToString(hover), /order/, `client.orders.get has no documentation in ${file}.`);
  const example = member(orders, 'create')
    .getJsDocTags(checker)
    .find(({ name }) => name === 'example');
  assert.ok(example, `client.orders.create has no example in ${file}.`);
}
