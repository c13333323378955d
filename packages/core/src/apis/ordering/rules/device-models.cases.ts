import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList } from './cases.fixtures.ts';
import { newLine, selfInstallation } from './orders.fixtures.ts';

const { cases, post } = caseList();
export default cases;

const FIRST = '/product/characteristic/0/value';
const NET_ID = '/orderItem/2/product/characteristic/3/value';

post('ValidateProductOa', 'Nieznany model urządzenia')
  .accepts("the owner's models", newLine)
  .accepts('a vendor in letters', selfInstallation)
  .accepts('a vendor in hexadecimal', edit(selfInstallation, { [NET_ID]: '4D57444B0000ABCD' }))
  .refusesEach("an STB's model", { [FIRST]: 'STBKSTB6077' }, FIRST, ['EQUIPMENT', 'ONE_TIME_PRODUCT'])
  .refuses(
    'a plain model as the ONT',
    edit(selfInstallation, { [`/orderItem/2${FIRST}`]: 'CPESTANDARD' }),
    '/orderItem/2/product/characteristic/1/value',
  )
  .refuses(
    'a model of another technology',
    edit(selfInstallation, { [`/orderItem/0${FIRST}`]: 'XGSPON' }),
    '/orderItem/2/product/characteristic/1/value',
  )
  .refuses('a MAC address', edit(selfInstallation, { [NET_ID]: '00:11:22:33:44:55' }), NET_ID, {
    message: 'Niepoprawny format numeru GPON',
    assumed: true,
  });
