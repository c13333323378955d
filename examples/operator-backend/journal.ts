// The backend's own records, in the same store as the mirror.
import type { NewLineOptions, Qualification, Store } from 'mwdk';

export interface NewSale {
  /** It becomes the `externalId` of the order and of its first visit, so at most 25 characters. */
  id: string;
  place: string;
  customer: NewLineOptions['customer'];
  modelCode: string;
  /** The hand-over form, a PDF. */
  form: Uint8Array;
}

export interface Sale extends Omit<NewSale, 'form'> {
  formBase64: string;
  documentId?: string;
  qualification?: Qualification;
  /** Each POST that must not be repeated blindly. It is noted before it leaves, and again once its id is known. */
  posts: Record<string, { sentAt: number; id?: string }>;
  /** The order that passed formal verification. */
  orderId?: string;
  /** The order's last state, or why there is no order. */
  outcome?: string;
}

export function createJournal(store: Store) {
  const update = (id: string, change: (sale: Sale | undefined) => Sale | undefined) =>
    store.transact(async (transaction) => {
      await transaction.lock(`sale#${id}`);
      const sale = change((await transaction.get('sale', id)) as Sale | undefined);
      if (sale) await transaction.put('sale', id, sale, { keys: [sale.outcome === undefined ? 'open' : 'closed'] });
    });

  return {
    add: ({ form, ...sale }: NewSale) =>
      update(sale.id, (known) => known ?? { ...sale, formBase64: Buffer.from(form).toString('base64'), posts: {} }),
    note: (id: string, changes: Partial<Sale>) =>
      update(id, (sale) => sale && { ...sale, ...changes, posts: { ...sale.posts, ...changes.posts } }),
    /** Only a sale that has no order yet can lose it. */
    reject: (id: string, outcome: string) =>
      update(id, (sale) => (sale && !sale.orderId ? { ...sale, outcome } : sale)),
    list: (which: 'open' | 'closed') => store.read((reader) => reader.find('sale', which)) as Promise<Sale[]>,
  };
}

export type Journal = ReturnType<typeof createJournal>;
