import { formatInstant } from '../../../base/calendar/time.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew } from '../../../simulator/requests/replies.ts';
import { qualify, whyUnqualified } from '../answer.ts';
import { qualificationKind as kind } from '../kind.ts';
import { getQualification, postQualification } from '../operations.ts';

export const qualificationService = {
  handlers: [
    handle(postQualification, async (work, { body: request, sender }) => {
      const identity = await work.identify(kind);
      const body = await decide(work, (facts) => qualify(facts, request, identity));
      if (body.qualificationResult === 'qualified') return showNew(work, kind, { owner: sender, body, data: null });
      const reason = (await decide(work, (facts) => whyUnqualified(facts, request))) ?? '';
      const reply = await showNew(work, kind, { owner: sender, body, data: { reason } });
      return { ...reply, explanation: `Unqualified. ${reason}` };
    }),
    retrieve(getQualification, kind),
  ],
  events: [
    // The back office can expire a qualification early. The API shows this only through `expirationDate`.
    onEvent(kind, 'expire', (work, resource) =>
      work.step(kind, resource, 'expire', { body: { ...resource.body, expirationDate: formatInstant(work.now) } }),
    ),
  ],
} satisfies Service;
