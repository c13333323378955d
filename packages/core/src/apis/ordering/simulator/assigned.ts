// The characteristics that the network gives a product when it is installed. The values are invented, and follow from its id.
import { digest } from '../../../base/wire/etag.ts';
import type { Building } from '../../../base/world/building.ts';
import type { Specification } from '../../catalog/catalog.ts';

type Values = Readonly<Record<string, string | undefined>>;

const COMMERCIAL_AREA = /^(KOM|DEREG)/;

/** Returns the ordered values, together with those that the network assigns. */
export function withAssigned(
  ordered: Values,
  specification: Specification | undefined,
  productId: string,
  building: Building | undefined,
): Values {
  const hex = digest(productId).toUpperCase();
  const number = parseInt(hex.slice(0, 8), 16);
  const area = building?.offerArea;
  const network: Values = {
    offerAreaType: area,
    areaType: area && (COMMERCIAL_AREA.test(area) ? 'COMMERCIAL' : 'REGULATED'),
  };
  const defaults: Values = {
    dla: 'FTTH',
    serialNumber: `SN${productId}`,
    deliveryType: 'TECHNICAL_PARTNER_DELIVERY',
    accessTerminal: 'false',
    equipmentNetId: ordered.accessTerminal === 'true' ? hex.slice(0, 16) : undefined,
    idPdu: building && `PDU-${building.id.split('#', 1).join()}`,
    vlan: String(2 + (number % 4093)),
    vlan2pdu: String(2 + (Math.floor(number / 4093) % 4093)),
    ipAddressType: 'Dynamic',
    login: `user${productId}`,
    verificationId: hex.slice(8, 16),
    verificationPin: String(1000 + (number % 9000)),
  };
  const assigned = (specification?.characteristics ?? []).map(({ name, values }): [string, string | undefined] => [
    name,
    network[name] ?? ordered[name] ?? (values?.length === 1 ? values[0] : defaults[name]),
  ]);
  return { ...ordered, ...Object.fromEntries(assigned) };
}
