/** A verified two-page contract of operator 4, as a row of `facts.documents`. Its attachment's id is `<id>-file`. */
export const documentFact = (id, { type = 'UMO', mimeType = 'application/pdf', owner = '4', ...more } = {}) => ({
  '@type': 'WHDocument',
  id,
  href: `/documentManagement/v2/document/${id}`,
  name: 'Dokument',
  type,
  lifecycleState: 'completed',
  creationDate: '2026-12-21T10:00:00+01:00',
  lastUpdate: '2026-12-21T10:00:30+01:00',
  documentSpecification: { id: type, '@referredType': 'DocumentSpecification' },
  attachment: [{ '@type': 'Attachment', id: `${id}-file`, name: 'plik', mimeType }],
  relatedParty: [{ id: owner, role: 'owner', '@referredType': 'Organization' }],
  size: 1000,
  pages: 2,
  ...more,
});
