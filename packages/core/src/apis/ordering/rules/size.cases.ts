import { casesOf, NOW } from '../../../base/rulebook/rule-case.fixtures.ts';
import { newLine, stored } from './orders.fixtures.ts';

const { passes, fails } = casesOf('PATCH productOrder');
const order = stored(newLine, 'inprogress');
const note = (text) => ({ '@type': 'Note', author: 'OA', date: NOW, text });
const having = (count, field, make) => ({
  current: { ...order, [field]: Array.from({ length: count }, (_, index) => make(String(index))) },
});
const line = (id) => ({ ...newLine.orderItem[1], id });
const refused = (pointer) => ({ message: 'Błąd funkcjonalny', pointer, status: 422, assumed: true });
const [RULE, noted, longer] = ['ResourceWithinLimits', { note: [note('More')] }, { orderItem: [line('more')] }];
const long = (text) => note(text.padEnd(2048, 'ż'));

export default [
  passes(RULE, 'the 1000th note', noted, having(999, 'note', note)),
  fails(RULE, 'the 1001st note', noted, refused('/note'), having(1000, 'note', note)),
  passes(RULE, 'the 200th line', longer, having(199, 'orderItem', line)),
  fails(RULE, 'the 201st line', longer, refused('/orderItem'), having(200, 'orderItem', line)),
  fails(RULE, 'growth past 2 MiB', noted, refused(''), having(600, 'note', long)),
  passes(RULE, 'no growth, however large the order is', {}, having(1001, 'note', long)),
];
