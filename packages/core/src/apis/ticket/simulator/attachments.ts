// The provider attaches documents of its own to a complaint.
import { formatInstant } from '../../../base/calendar/time.ts';
import { ownerParty, reference } from '../../../base/wire/common.ts';
import { label, list, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { WHDocument } from '../../document/codecs.ts';
import { documentKind } from '../../document/kind.ts';
import { storeFile } from '../../document/simulator/files.ts';
import { inspectFile } from '../../document/simulator/verification.ts';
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
  const id = await work.nextId('attachment');
  const now = formatInstant(work.now);
  const body: WHDocument = {
    '@type': 'WHDocument',
    ...(await work.identify(documentKind)),
    name,
    type: specification.id,
    lifecycleState: 'acknowledged',
    creationDate: now,
    lastUpdate: now,
    documentSpecification: { id: specification.id, '@referredType': 'DocumentSpecification' },
    attachment: [{ '@type': 'Attachment', id, name, mimeType: PLAIN_TEXT }],
    relatedParty: [{ ...ownerParty(owner), '@referredType': 'Organization' }],
    relatedObject: reference(complaint['@type'], complaint.id),
  };
  const bytes = new TextEncoder().encode(text);
  await storeFile(work, body.id, bytes);
  const data = inspectFile(bytes, PLAIN_TEXT, specification);
  await work.create(documentKind, { id: body.id, owner, body, data, notifies: documentKind.lifecycles[0].announcedBy });
  return id;
}

/** Returns the complaint's body with the files added to its attachments. */
export async function withFiles(work: Work, complaint: StoredTicket, added: Files | undefined): Promise<Ticket> {
  if (!added) return complaint.body;
  const attachment = [...(complaint.body.attachment ?? [])];
  for (const file of added) attachment.push(reference('Attachment', await storeDocument(work, complaint, file)));
  return { ...complaint.body, attachment };
}
