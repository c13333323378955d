import { buildDocument, type WHDocument } from '@mwdk/core';
import { blankPdf } from './blank-pdf.ts';
import type { KitContext } from './context.ts';

export interface GivenDocumentOptions {
  /** The operator who owns the document. Default: the world's first operator. */
  operator?: string;
  /** A code of `dictionaries.documentType`, or of your own world. Default `PZO`, which an order for a device needs. */
  type?: string;
  /** The state to reach. Default: `completed`, in which an order or a complaint can refer to the document. */
  state?: WHDocument['lifecycleState'];
}

/** Uploads a PDF of one empty page, and returns the id of its `acknowledged` document. */
export async function uploadDocument(kit: KitContext, options: GivenDocumentOptions): Promise<string> {
  const { operator = kit.operator, type = 'PZO' } = options;
  const request = buildDocument({ operator, type, fileName: 'protokol.pdf' });
  return (await kit.client(operator).documents.upload(request, blankPdf())).id;
}

/** Returns the id of a `completed` document that suits an order for a device. */
export async function readyDocument(kit: KitContext, operator: string): Promise<string> {
  const id = await uploadDocument(kit, { operator });
  for (const type of ['startVerification', 'complete']) await kit.simulator.act({ resource: 'document', id, type });
  return id;
}
