// Everything here is invented.
import type { Building } from '../../base/world/building.ts';
import type { InstalledLine } from '../../base/world/line.ts';
import type { Operator } from '../../base/world/operator.ts';

const operator = (id: string, name: string, active: boolean): Operator => ({
  id,
  name,
  active,
  offerings: 'all',
  deviceModels: [
    { specification: 'CPE', modelCode: 'CPESTANDARD' },
    { specification: 'CPE', modelCode: 'CPECOMBO', ontTechnologies: ['FTTH'] },
    { specification: 'STB', modelCode: 'STBKSTB6077' },
    { specification: 'REPEATER_WIFI', modelCode: 'REPEATERSTANDARD' },
    { specification: 'SIM', modelCode: 'SIMSTANDARD' },
  ],
});

export const defaultOperators = [
  operator('4', 'Operator', true),
  operator('7', 'Operator 7', true),
  operator('9', 'Operator 9', false),
];

const building = (streetNr: number, details: Partial<Building> = {}): Building => ({
  id: `937474#11937#${streetNr}`,
  cityName: 'Katowice',
  streetName: 'Ulica 3 Maja',
  postCode: '40-030',
  yearOfInvestment: '2018',
  flats: 'any',
  technologies: ['FTTH'],
  maxSpeed: '1G/300M',
  opticalOutlet: 'full',
  offerArea: '3B',
  slotCapacity: 3,
  ...details,
});

const fastest = { technologies: ['FTTH', 'XGSPON'], maxSpeed: '8G/1G' };

/** A flat's number starts with what happens to its orders. */
export const outcomesBuilding = building(199, { ...fastest, outcomes: 'byFlat' });

export const defaultBuildings = [
  building(125),
  building(127, fastest),
  building(129, { maxSpeed: '300M/50M', opticalOutlet: 'none' }),
  building(131, { flats: [''], opticalOutlet: 'none', costEstimate: '2500.00' }),
  // Holds the installed lines.
  building(133, fastest),
  // The one offer area in which the catalog sells a SIM.
  building(135, { offerArea: 'FERC' }),
  outcomesBuilding,
];

function line(
  flat: number,
  owner: string,
  technology: string,
  products: Record<string, Record<string, string>>,
): InstalledLine {
  const linkId = 200_000_000_000 + flat * 100;
  return {
    id: String(linkId),
    owner,
    place: `937474#11937#133#${flat}`,
    technology,
    products: Object.entries(products).map(([specification, characteristics], index) => ({
      id: String(linkId + index + 1),
      specification,
      characteristics,
    })),
  };
}

const broadband = (serviceOption: string) => ({ serviceOption, classOfService: 'C3', pduType: 'Ethernet' });

export const defaultLines = [
  line(1, '4', 'FTTH', {
    BITSTREAML2: broadband('600M/100M'),
    ACCESS_TERMINAL: { serialNumber: 'ONT000000101' },
    CPE: { modelCode: 'CPESTANDARD', serialNumber: 'CPE000000101', accessTerminal: 'false' },
  }),
  line(2, '4', 'FTTH', {
    DATA2: { ...broadband('1G/300M'), remoteId: 'REMOTE-4-2' },
    CPE: {
      modelCode: 'CPECOMBO',
      serialNumber: 'CPE000000201',
      accessTerminal: 'true',
      equipmentNetId: 'MWDK00000201',
    },
  }),
  line(3, '7', 'FTTH', { BITSTREAML2: broadband('300M/50M'), ACCESS_TERMINAL: { serialNumber: 'ONT000000301' } }),
  line(4, '7', 'VDSL', {}),
];
