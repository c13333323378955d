import { defineCustomRule, validate, type PolicyOptions } from 'mwdk';

const onOrder = defineCustomRule({
  id: 'OnOrder',
  operation: 'POST productOrder',
  check({ body, find, now }) {
    // @ts-expect-error An order has no slot.
    void body.validFor;
    // @ts-expect-error There is no such list.
    find('order', '1');
    const visit = find('appointments', body.orderItem[0]?.appointment?.id ?? '');
    return visit && new Date(visit.validFor.startDateTime) < now && { hint: body.externalId };
  },
});

const onPatch = defineCustomRule({
  id: 'OnPatch',
  operation: 'PATCH productOrder',
  level: 'warn',
  check: ({ current }) => current.state === 'pending' && { needs: 'the CRM' },
});

defineCustomRule({
  id: 'OnTmf',
  operation: 'POST appointment',
  profile: 'tmf646',
  check: ({ body }) => [{ pointer: '/startDate', hint: body.startDate }],
});

// @ts-expect-error There is no such operation.
defineCustomRule({ id: 'Misspelt', operation: 'POST order', check: () => undefined });

// @ts-expect-error A check is synchronous.
defineCustomRule({ id: 'Async', operation: 'POST productOrder', check: () => Promise.resolve(undefined) });

// @ts-expect-error There is no such level.
export const policy: PolicyOptions = { rules: { OnOrder: 'warning' } };

validate('POST productOrder', {}, { customRules: [onOrder, onPatch], policy: { rules: { OnOrder: 'off' } } });
