import { section } from '../../base/wire/section.ts';
import { day, scalar } from '../../base/wire/shape.ts';

const dayOfYear = scalar<string>(
  'a month and day, such as 12-01',
  { type: 'string', pattern: '^\\d\\d-\\d\\d$' },
  (value) => typeof value === 'string' && day.is(`2024-${value}`),
);

export const agreementPolicy = section(
  { lastOfferFreezeDay: dayOfYear },
  {
    /**
     * From this month and day on, an agreement cannot be changed until the next year (LAST_OFFER_FREEZE_DAY). Assumed.
     */
    lastOfferFreezeDay: '12-01',
  },
);
