// Names and descriptions come from the published catalog. Which characteristics are required or editable is assumed. So
// are ACCESS and ACCESS_TERMINAL, whose pages are missing from it.
import type { Specification } from './catalog.ts';

type Characteristic = Specification['characteristics'][number];

const freeText = (name: string, description: string, more?: Partial<Characteristic>): Characteristic => ({
  name,
  description,
  ...more,
});
const enumerated = (name: string, description: string, values: string[], more?: Partial<Characteristic>) =>
  freeText(name, description, { values, ...more });
const [required, editable] = [true, true];

const speeds = ['300M/50M', '600M/100M', '1G/300M', '2G/600M', '8G/1G'];
const serviceOption = enumerated(
  'serviceOption',
  'Żądana opcja dostępu (zawiera określenie Upload i Download)',
  speeds,
  {
    required,
    editable,
  },
);
const classOfService = (value: string) => enumerated('classOfService', 'Klasa usługowa', [value]);
const pduType = (value: string) => enumerated('pduType', 'Rodzaj punktu styku tj. Ethernet lub OLT/MSAN', [value]);
const vlan = freeText('vlan', 'Identyfikator VLAN na OLT');
const handover = [
  pduType('Ethernet'),
  freeText('idPdu', 'Identyfikator punktu styku PDU'),
  freeText('vlan2pdu', 'Identyfikator VLAN na punkcie styku'),
  vlan,
];
// The catalog spells this name in two ways.
const bundleId = (name: 'aoBundleId' | 'aoBundledId') =>
  freeText(name, 'id usługi Operatora Alternatywnego', { editable });
const sharedVlan = [
  serviceOption,
  classOfService('C3'),
  ...handover,
  bundleId('aoBundleId'),
  freeText('remoteId', 'Techniczne id usługi (VLANu) definiowane przez OA', { editable }),
  freeText('customerVlan', 'Id VLAN w sieci OA', { editable }),
];

const serialNumber = freeText('serialNumber', 'Numer seryjny urządzenia');
const deliveryType = enumerated('deliveryType', 'Sposób dostarczenia', ['TECHNICAL_PARTNER_DELIVERY', 'NONE']);
const device = (model: string, delivery?: Partial<Characteristic>) => [
  freeText('modelCode', `Model urządzenia ${model}`, { required }),
  serialNumber,
  { ...deliveryType, ...delivery },
];

const BROADBAND = ['DATA2', 'DATA2PLUS', 'BITSTREAML2'];

const specification = (
  id: string,
  type: Specification['type'],
  name: string,
  reliesOn: string[],
  characteristics: Characteristic[],
): Specification => ({ id, name, version: '1', type, characteristics, reliesOn });

export const specifications: readonly Specification[] = [
  specification(
    'ACCESS',
    'PRODUCT',
    'Łącze dostępowe',
    [],
    [
      { name: 'technology', values: ['FTTH', 'XGSPON'], required, editable },
      { name: 'linkId' },
      { name: 'areaType' },
      { name: 'offerAreaType' },
      { name: 'dla', values: ['FTTH', 'MoCA2.0', 'G.Fast', 'Ethernet'] },
    ],
  ),
  specification('ACCESS_TERMINAL', 'DEVICE', 'Zakończenie abonenckie ONT', ['ACCESS'], [serialNumber, deliveryType]),
  specification(
    'POE_INJECTOR',
    'DEVICE',
    'Injector służy do zasilania urządzeń z opcją PoE (Power over Ethernet)',
    ['ACCESS'],
    [serialNumber],
  ),
  specification(
    'BITSTREAML2',
    'VLAN_BROADBAND',
    'BSA realizowane na punkcie styku ETH lub OLT/MSAN',
    ['ACCESS'],
    [serviceOption, classOfService('C3'), ...handover, bundleId('aoBundledId')],
  ),
  specification('DATA2', 'VLAN_BROADBAND', 'DATA2 - VLAN N:1 w klasie C3', ['ACCESS'], sharedVlan),
  specification('DATA2PLUS', 'VLAN_BROADBAND', 'DATA2PLUS – VLAN N:1 w klasie C3', ['ACCESS'], sharedVlan),
  specification(
    'IP_UNMANAGED',
    'VLAN_BROADBAND',
    'IPNZ – VLAN N:1 w klasie C3',
    ['ACCESS'],
    [
      serviceOption,
      classOfService('C3'),
      pduType('IPUnmanaged'),
      vlan,
      enumerated('ipAddressType', 'Typ adresu IP', ['Dynamic', 'Static']),
      freeText('login', 'Login wykorzystywany przy rejestracji usługi'),
      freeText('verificationId', 'ID weryfikacji procesów zmiany hasła i odczytu parametrów konf.'),
      freeText('verificationPin', 'PIN weryfikacji na potrzeby procesu zmiany hasła i odczytu danych konf.'),
      bundleId('aoBundledId'),
    ],
  ),
  specification(
    'VOIP_UNICAST',
    'VLAN_VAS',
    'VLAN VAS N:1 unicast w klasie Crt',
    ['DATA2'],
    [classOfService('CRT'), ...handover],
  ),
  specification('CPE', 'EQUIPMENT', 'Modem', BROADBAND, [
    // deliveryType is editable because an order sets it to NONE to switch the CPE's built-in ONT without a technician.
    ...device('CPE', { editable }),
    enumerated('accessTerminal', 'Możliwa praca w funkcji ONT', ['true', 'false'], { editable }),
    freeText('equipmentNetId', 'Numer identyfikujący urządzenie w sieci (np. MAC)', { editable }),
  ]),
  specification('STB', 'EQUIPMENT', 'Urządzenie Set-Up-Box', BROADBAND, device('STB')),
  specification('REPEATER_WIFI', 'EQUIPMENT', 'Urządzenie repeater WiFi', BROADBAND, device('repeater WiFi')),
  specification(
    'ADDITIONALTASK',
    'ADDITIONALTASK',
    'Czynność dodatkowa',
    [...BROADBAND, 'IP_UNMANAGED'],
    [
      enumerated(
        'taskTypeId',
        'Typ czynności dodatkowej',
        ['MODSIECDOMFTTH', 'INSTALZAKFTTH', 'INSTALINTERNET', 'DOINSTALTV'],
        { required },
      ),
    ],
  ),
  specification('SIM', 'ONE_TIME_PRODUCT', 'Karta SIM', [...BROADBAND, 'IP_UNMANAGED'], device('SIM')),
];

/** The names that the examples of the catalog API show, where they differ. The built-in catalog accepts both. */
export const OTHER_NAMES: ReadonlyMap<string, string> = new Map([
  ['ACCESS_TERMINAL', 'ONT'],
  ['DATA2PLUS', 'DATA2PLUS - VLAN N:1 w klasie C3'],
]);
