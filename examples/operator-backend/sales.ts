// The backend's own records, in the same store as the mirror.
import type { NewLineOptions, Qualification, Store } from 'mwdk';

export interface Sale {
  /** It becomes the `externalId` of the order and of its first visit, so at most 25 characters. */
  id: string;
  place: string;
  /** What the order needs. It holds personal data, so it is dropped once the order is sent. */
  draft?: { customer: NewLineOptions['customer']; modelCode: string; pdfBase64: string };
  documentId?: string;
  qualification?: Qualification;
  /** The order's final state, or why there is no order. */
  outcome?: string;
}

export function createSales(store: Store) {
  const update = (id: string, change: (sale?: Sale) => Sale | undefined) =>
    store.transact(async (transaction) => {
      await transaction.lock(`sale#${id}`);
      const sale = change((await transaction.get('sale', id)) as Sale | undefined);
      if (sale) await transaction.put('sale', id, sale, { keys: sale.draft ? ['all', 'drafts'] : ['all'] });
    });
  return {
    add: (sale: Sale) => update(sale.id, (known) => known ?? sale),
    note: (id: string, changes: Partial<Sale>) => update(id, (sale) => sale && { ...sale, ...changes }),
    list: (which: 'all' | 'drafts') => store.read((reader) => reader.find('sale', which)) as Promise<Sale[]>,
  };
}
