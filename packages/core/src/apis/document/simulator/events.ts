// The back-office and timer events that change more of a document than its state.
import { characteristics } from '../../../base/wire/common.ts';
import { label, struct, text } from '../../../base/wire/shape.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import { relatedObject } from '../codecs.ts';
import { documentKind as kind } from '../kind.ts';
import { removeFile } from './files.ts';
import { processOf } from './related-object.ts';

export const documentEvents = [
  onEvent(
    kind,
    'fail',
    (work, document, { reason = document.data.defect }) => {
      // The API has no field for the cause of a failure. A test needs it, so the simulator adds a characteristic.
      const documentCharacteristic = [
        ...(document.body.documentCharacteristic ?? []),
        ...characteristics('DocumentCharacteristic', { simulatorFailureReason: reason }),
      ];
      return work.step(kind, document, 'fail', reason ? { body: { ...document.body, documentCharacteristic } } : {});
    },
    struct({}, { reason: label(256) }),
  ),
  onEvent(
    kind,
    'amend',
    (work, document, changes) => work.step(kind, document, 'amend', { body: { ...document.body, ...changes } }),
    struct({}, { name: label(50), description: text(256), version: text(20), relatedObject }),
  ),
  onEvent(
    kind,
    'remove',
    async (work, document, input) => {
      const { id, owner, body } = document;
      const related = input.relatedObject ?? body.relatedObject ?? (await processOf(work, owner, body));
      await removeFile(work, id);
      return work.step(kind, document, 'remove', { body: { ...body, relatedObject: related } });
    },
    struct({}, { relatedObject }),
  ),
];
