import { caseList, lines } from '../rules/cases.fixtures.ts';
import {
  broadbandSwap,
  facts,
  line,
  newLine,
  order,
  slow,
  speedChange,
  stb,
  swapToCombo,
  technologyChange,
} from '../rules/orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const OTHER = 'Inne formalne odrzucenie zamówienia (opis w komunikacie)';
const modifying = (id, values) => line(id, 'modify', 'CPE', values, { of: 'B-CPE' });

post('LinesCanBeCarriedOut', OTHER)
  .accepts('another broadband product', broadbandSwap)
  .refuses(
    'a deleted product that is modified',
    order([...broadbandSwap.orderItem, { ...speedChange.orderItem[0], id: '4' }]),
    '/orderItem/0',
  )
  .refuses(
    'two values of one characteristic',
    order([modifying('1', { accessTerminal: 'true' }), modifying('2', { accessTerminal: 'false' })]),
    '/orderItem/0',
  )
  .refuses(
    'an STB for a broadband product that gives way to IP_UNMANAGED',
    order([
      broadbandSwap.orderItem[0],
      line('2', 'add', 'IP_UNMANAGED', slow, { at: 'A' }),
      line('3', 'add', 'STB', stb, { at: 'A-DATA2' }),
    ]),
    '/orderItem/2',
  );

const secondOnt = order([line('1', 'add', 'ACCESS_TERMINAL', {}, { at: 'A' })]);
const tooFast = order([line('1', 'modify', 'DATA2', { serviceOption: '8G/1G' }, { of: 'A-DATA2' })]);
post('LinkIsPossible', OTHER)
  .accepts('8G with a new ONT', technologyChange)
  .accepts('8G on FTTH, with its validator off', tooFast, { policy: { rules: { ValidateOptionVsTechnology: 'off' } } })
  .refuses('8G on FTTH', tooFast, '/orderItem/0')
  .refuses('a second ONT', secondOnt, '/orderItem/0');

post('OneOfEachOnLink', OTHER)
  .accepts(
    'a second broadband product of another specification',
    order([line('1', 'add', 'DATA2PLUS', slow, { at: 'A' })]),
  )
  .refuses('a second DATA2', order([line('1', 'add', 'DATA2', slow, { at: 'A' })]), '/orderItem/0');

post('LinkKeepsOnt', OTHER)
  .accepts('a CPE in place of the ONT', swapToCombo)
  .refuses(
    'the ONT deleted',
    order([line('1', 'delete', 'ACCESS_TERMINAL', {}, { of: 'A-ACCESS_TERMINAL' })]),
    '/orderItem',
  );

// The fixtures' offerings are those of the FERC area.
const inArea = { facts: { buildings: facts.buildings.map((building) => ({ ...building, offerArea: 'FERC' })) } };
change('ChangeCanBeCarriedOut', OTHER)
  .accepts('an STB beside a CPE', lines(line('8', 'add', 'STB', stb, { on: '2' })), inArea)
  .refuses(
    'an unknown model',
    lines(line('8', 'add', 'STB', { modelCode: 'NOSUCH' }, { on: '2' })),
    '/orderItem',
    inArea,
  )
  .refuses('no broadband', lines({ ...newLine.orderItem[1], action: 'delete' }), '/orderItem');

change('OneOfEachOnLink', OTHER)
  .accepts('an STB', lines(line('8', 'add', 'STB', stb, { on: '2' })))
  .refuses('a second DATA2', lines(line('8', 'add', 'DATA2', slow, { on: '1' })), '/orderItem');
