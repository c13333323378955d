import { formatInstant } from '../../../base/calendar/time.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew } from '../../../simulator/requests/replies.ts';
import { qualify } from '../answer.ts';
import { qualificationKind as kind } from '../kind.ts';
import { getQualification, postQualification } from '../operations.ts';

export const qualificationService = {
  handlers: [
    handle(postQualification, async (work, { body: request, sender }) => {
      const identity = await work.identify(kind);
      const body = await decide(work, (facts) => qualify(facts, request, identity));
      return showNew(work, kind, { owner: sender, body, data: null });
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
