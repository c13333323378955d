import type { Responses } from '../server/routes.ts';
import { fetchView, type PageConfig } from './calls.ts';
import { h, region, type Child } from './dom.ts';
import type { View } from './live.ts';
import { badge, card, quiet, resourceLink, table } from './parts.ts';
import { linkTo } from './route.ts';

function section<Row>(
  title: string,
  headings: string[],
  { rows, total }: { rows: Row[]; total: number },
  cellsOf: (row: Row) => Child[],
) {
  return card(
    title,
    total === 0 ? quiet('There are none.') : table(headings, rows.map(cellsOf)),
    rows.length < total && quiet(`These are the first ${rows.length} of ${total}.`),
  );
}

const listed = (values: string | readonly string[]) => [values].flat().join(', ');

type BuildingDetails = NonNullable<Responses['world']['unlistedBuilding']>;

const BUILDING_HEADINGS = ['Flats', 'Technologies', 'Top speed', 'Offer area', 'Cost estimate', 'Outcomes of orders'];

const buildingCells = ({ flats, technologies, maxSpeed, offerArea, costEstimate, outcomes = {} }: BuildingDetails) => [
  listed(flats) || 'a house',
  listed(technologies),
  maxSpeed,
  offerArea,
  costEstimate,
  outcomes === 'byFlat'
    ? "A flat's number starts with its outcome, such as 2005A or 1011"
    : listed(Object.entries(outcomes).map(([flat, outcome]) => `${flat}: ${outcome}`)),
];

const sections = ({ operators, buildings, unlistedBuilding, lines }: Responses['world'], hasInventory: boolean) => [
  section('Operators', ['Id', 'Name', 'Offerings', 'Device models'], operators, (operator) => [
    operator.id,
    [operator.name, ' ', !operator.active && badge('inactive', 'bad'), operator.needsToken && badge('needs a token')],
    listed(operator.offerings),
    listed(operator.models),
  ]),
  section('Buildings', ['Id', 'Address', ...BUILDING_HEADINGS], buildings, (building) => [
    h('a', { href: linkTo({ view: 'calendar', building: building.id }), title: 'Its calendar' }, building.id),
    building.address,
    ...buildingCells(building),
  ]),
  card(
    'Any other building',
    unlistedBuilding
      ? table(BUILDING_HEADINGS, [buildingCells(unlistedBuilding)])
      : quiet('There is none, so any other address is unqualified.'),
  ),
  section('Lines installed at the start', ['Line', 'Operator', 'Place', 'Technology', 'Products'], lines, (line) => [
    hasInventory ? resourceLink('product', line.id, line.id) : line.id,
    line.owner,
    line.place,
    line.technology,
    listed(line.products),
  ]),
];

export function worldView({ kinds }: PageConfig): View {
  const element = h('div', { class: 'stack' });
  const show = region<Responses['world']>(element, (world) => sections(world, kinds.includes('product')));
  return {
    element,
    async refresh() {
      const world = await fetchView('world');
      return () => show(world);
    },
  };
}
