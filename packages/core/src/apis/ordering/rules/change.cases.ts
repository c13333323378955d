import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines, resume } from './cases.fixtures.ts';
import { line, migration, newLine, pairs, speedChange, stb, stored, visit } from './orders.fixtures.ts';

const { cases, change } = caseList();
export default cases;

const box = (relation = { on: '2' }) => line('8', 'add', 'STB', stb, relation);
const voice = (relation) => line('8', 'add', 'VOIP_UNICAST', {}, relation);
const faster = (id) => ({ id, action: 'modify', product: { characteristic: pairs({ serviceOption: '1G/300M' }) } });
const dropVoice = line('5', 'delete', 'VOIP_UNICAST');
const of = (request) => ({ current: stored(request, 'inprogress') });
const voiceCancelled = { current: edit(stored(newLine, 'inprogress'), { '/orderItem/4/state': 'cancelled' }) };

const closed = change(
  'ValidateFTTHORDExists2',
  'Brak wskazanego zamówienia w systemie lub modyfikacja zamówienia nie jest możłiwa',
)
  .accepts('an order in progress', lines(box()))
  .accepts('its state sent again', resume(box()));
for (const state of ['acknowledged', 'pending', 'completed', 'cancelled'])
  closed.refuses(`one that is ${state}`, lines(box()), '', { current: stored(newLine, state) });

const ABSENT = 'Dla przedmiotu zamówienia # brak wymaganych pól:';
change('ValidateInFlightPatchReqFields')
  .accepts('whole lines', lines(box(), dropVoice, faster('2')))
  .refuses('a bare deletion', lines({ id: '5', action: 'delete' }), '/orderItem/0/productOffering', {
    message: `${ABSENT} orderItem.productOffering, orderItem.product`,
  })
  .refuses('an addition with no product', lines(edit(box(), { '/product': undefined })), '/orderItem/0/product', {
    message: `${ABSENT} orderItem.product`,
  })
  .refuses('a change of nothing', lines(line('2', 'modify', 'DATA2')), '/orderItem/0/product/characteristic', {
    message: `${ABSENT} orderItem.product.characteristic`,
  });

const types = change(
  'ValidateOrderItemSpec',
  'Dozwolone jedynie produkty o specyfikacji VLAN_BROADBAND, VLAN_VAS, ADDON, ONE_TIME_PRODUCT i EQUIPMENT (bez CPE)',
)
  .accepts('an STB, voice, broadband and a SIM', lines(box(), dropVoice, faster('2'), line('7', 'delete', 'SIM')))
  .refuses('a stored CPE, by its id', lines({ id: '4', action: 'delete' }), '/orderItem/0');
for (const specification of ['CPE', 'ACCESS', 'ACCESS_TERMINAL', 'ADDITIONALTASK'])
  types.refuses(specification, lines(line('8', 'add', specification)), '/orderItem/0');

change(
  'ValidateOrderItemIdModify',
  'Brak możliwości aktualizacji zamówienia, niepoprawnie wskazano linię do modyfikacji',
)
  .accepts('broadband, and an added line', lines(faster(2), box()))
  .refuses('voice', lines(faster('5')), '/orderItem/0/id')
  .refuses('an unknown line', lines(faster('9')), '/orderItem/0/id');

change('ValidateProductDelete', 'Brak możliwości aktualizacji zamówienia, niepoprawnie wskazano linię do anulowania.')
  .accepts('a stored line, and an added one', lines(dropVoice, box()))
  .refuses('an unknown line', lines({ ...dropVoice, id: '9' }), '/orderItem/0/id')
  .refuses('a cancelled line', lines(dropVoice), '/orderItem/0/id', voiceCancelled)
  .refuses(
    "a donor's line",
    lines(line('4', 'delete', 'DATA2')),
    '/orderItem/0/id',
    of(edit(migration, { '/orderItem/-': line('4', 'delete', 'DATA2', {}, { of: 'C-DATA2' }) })),
  );

change(
  'ValidateModifyOrderAppointmentIdNotExists',
  'W modyfikacji otwartego zamówienia nie ma możliwości wskazania umówienia',
)
  .accepts('no visit', lines(box()))
  .refuses("the order's own visit", lines(box({ on: '2', appointment: visit })), '/orderItem/0/appointment');

change('ValidateProductRelation', 'Brak możliwości aktualizacji zamówienia, niepoprawne relacje produktowe.')
  .accepts('a stored line', lines(box()))
  .accepts("a product on the order's link", lines(box({ at: 'A-DATA2' })), of(speedChange))
  .refuses('none', lines(box({})), '/orderItem/0/orderItemRelationship')
  .refuses(
    'a line that the patch cancels',
    lines(box(), line('2', 'delete', 'DATA2')),
    '/orderItem/0/orderItemRelationship',
  )
  .refuses(
    "another operator's product",
    lines(box({ at: 'C-DATA2' })),
    '/orderItem/0/product/productRelationship/0/product',
  )
  .refuses(
    'another link',
    lines(box({ at: 'B-DATA2' })),
    '/orderItem/0/product/productRelationship/0/product',
    of(speedChange),
  );

const SPECIFICATION = '/orderItem/0/product/productSpecification/id';
change(
  'ValidateVlanVasExist',
  'Brak możliwości aktualizacji zamówienia, dodawany VLAS VAS lub ADDON jest już przedmiotem modyfikowanego zamówieniu lub istnieje już na łączu którego dotyczy modyfikowane zamówienie.',
)
  .accepts('voice in place of a cancelled one', lines(voice({ on: '2' })), voiceCancelled)
  .refuses('voice that the order has', lines(voice({ on: '2' })), SPECIFICATION)
  .refuses('voice that the link has', lines(voice({ on: '1' })), SPECIFICATION, of(speedChange));
