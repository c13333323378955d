// The two tables that can be updated, and what their cells may hold.
import { quote } from '../../base/wire/json.ts';
import { label } from '../../base/wire/shape.ts';

export const TABLE_TYPES = ['subjectEquipmentData', 'subjectPriorityLinks'] as const;

/** The tables that a bulk update can change. */
export type TableType = (typeof TABLE_TYPES)[number];

export interface Column {
  name: string;
  /** Whether the column holds the id of a product or a link. */
  isId: boolean;
  /** What a valid cell is, worded to follow "it must be". */
  demand: string;
  takes(cell: string): boolean;
}

const chars = (name: string, most: number, isId = false): Column => ({
  name,
  isId,
  demand: `at most ${most} characters`,
  takes: label(most).is,
});

export const COLUMNS: Readonly<Record<TableType, readonly Column[]>> = {
  subjectEquipmentData: [
    {
      name: 'productId',
      isId: true,
      demand: 'a number of at most 12 digits',
      takes: (cell) => /^\d{1,12}$/.test(cell),
    },
    chars('charName', 50),
    chars('newCharValue', 2048),
  ],
  subjectPriorityLinks: [chars('linkId', 12, true)],
};

export const headerOf = (table: TableType): string[] => COLUMNS[table].map(({ name }) => name);

/** Something wrong in a table. */
export interface RowFault {
  /** The row number, counted from 1 as in a spreadsheet. It is absent if the fault concerns the whole file. */
  row?: number;
  /** What is wrong and what to do, in English. */
  hint: string;
}

export const describeFault = ({ row, hint }: RowFault): string => (row === undefined ? hint : `Row ${row}: ${hint}`);

export function cellFault(column: Column, cell: string): string | undefined {
  if (cell.trim() === '') return `${column.name} is empty, and it is required.`;
  return column.takes(cell) ? undefined : `${column.name} must be ${column.demand}, not ${quote(cell)}.`;
}
