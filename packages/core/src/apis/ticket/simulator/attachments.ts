// The provider attaches documents of its own to a complaint.
import { reference } from '../../../base/wire/common.ts';
import { label, list, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { buildDocument } from '../../document/builders.ts';
import { createDocument } from '../../document/simulator/creation.ts';
import type { Ticket } from '../codecs.ts';
import type { StoredTicket } from '../stored.ts';

const PLAIN_TEXT = 'text/plain';

/** Text files, each with its name and its content. */
export const files = list(struct({ name: label(50), text: label() }), { min: 1, max: 10 });
type Files = TypeOf<typeof files>;

/** Stores a file as a document that the complaint's owner can download. Returns the id of its attachment. */
async function storeDocument(work: Work, { owner, body: complaint }: StoredTicket, { name, text }: Files[number]) {
  const specification = work.config.world.documentSpecifications.find(
    ({ suits, mimeTypes }) => suits.some((use) => use === complaint.ticketType) && mimeTypes.includes(PLAIN_TEXT),
  );
  if (!specification)
    throw new ControlError(409, `The world has no type of document for a ${complaint.ticketType} in ${PLAIN_TEXT}.`);
  const { attachmentId } = await createDocument(work, {
    owner,
    request: buildDocument({ operator: owner, type: specification.id, fileName: name, mimeType: PLAIN_TEXT }),
    bytes: new TextEncoder().encode(text),
    specification,
    relatedObject: reference(complaint['@type'], complaint.id),
  });
  return attachmentId;
}

/** Returns the complaint's body with the files added to its attachments. */
export async function withFiles(work: Work, complaint: StoredTicket, added: Files | undefined): Promise<Ticket> {
  if (!added) return complaint.body;
  const attachment = [...(complaint.body.attachment ?? [])];
  for (const file of added) attachment.push(reference('Attachment', await storeDocument(work, complaint, file)));
  return { ...complaint.body, attachment };
}
