// The back-office and timer events that change more of a document than its state.
import { characteristics } from '../../../base/wire/common.ts';
import { label, struct, text } from '../../../base/wire/shape.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import { relatedObject } from '../codecs.ts';
import { documentKind as kind } from '../kind.ts';
import { removeFile } from './files.ts';
import { processOf } from './related-object.ts';

export const documentEvents = [
  /**
   * By the clock, this comes in place of `complete` if the file is faulty.
   * @event document fail
   * @param reason The value of the characteristic `simulatorFailureReason`. By default it is what is wrong with the
   *   file.
   */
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
  /**
   * Each field that is given replaces that field of the record.
   * @event document amend
   * @param name The new name.
   * @param description The new description.
   * @param version The new version.
   * @param relatedObject A reference to the order or ticket that the document belongs to.
   */
  onEvent(
    kind,
    'amend',
    (work, document, changes) => work.step(kind, document, 'amend', { body: { ...document.body, ...changes } }),
    struct({}, { name: label(50), description: text(256), version: text(20), relatedObject }),
  ),
  /**
   * The file is deleted, and the record stays.
   * @event document remove
   * @param relatedObject A reference to the process that removes it. By default it is the record's own, or else the
   *   latest complaint or order that names the document.
   */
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
