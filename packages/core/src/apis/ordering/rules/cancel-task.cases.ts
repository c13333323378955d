import { caseList } from './cases.fixtures.ts';
import { newLine, ref, stored } from './orders.fixtures.ts';

const { cases, cancel } = caseList();
export default cases;

const request = {
  '@type': 'CancelProductOrderTask',
  cancelReasonCode: '3001',
  description: 'Rezygnacja',
  productOrder: ref('WHProductOrderV2', 'O'),
};
const having = (state, more) => ({ facts: { orders: [stored(newLine, state, more)] } });

const sender = cancel(
  'ValidateCancelOrderSender',
  'Brak wskazanego zamówienia w systemie lub zamówienie nie należy do OA lub znajduje się w niewłaściwym statusie.',
)
  .accepts(
    'an href',
    { ...request, productOrder: { '@referredType': 'WHProductOrderV2', href: '/productOrder/O' } },
    having('pending'),
  )
  .refuses('an unknown order', request, '/productOrder/id')
  .refuses("another operator's", request, '/productOrder/id', { ...having('inprogress'), sender: '7' })
  .refuses('an inactive operator', request, '', {
    ...having('inprogress', { relatedParty: [{ id: '9', role: 'owner' }] }),
    sender: '9',
  });
for (const state of ['acknowledged', 'inprogress', 'pending'])
  sender.accepts(`one that is ${state}`, request, having(state));
for (const state of ['completed', 'rejected', 'cancelled', 'failed'])
  sender.refuses(`one that is ${state}`, request, '/productOrder/id', having(state));

cancel('ValidateCancelledOrderMwd', 'Anulowany zasób został zarejestrowny w innej wersji MWD')
  .accepts('this version', request, having('inprogress'))
  .refuses('the first version', request, '/productOrder/id', having('inprogress', { '@type': 'WHProductOrder' }));
