// What must hold of every link. It is written from the catalog's diagrams, and uses none of the simulator's code.
const BROADBAND = ['BITSTREAML2', 'DATA2', 'DATA2PLUS', 'IP_UNMANAGED'];
const MANAGED = BROADBAND.slice(0, 3);
const BASES = {
  ...Object.fromEntries([...BROADBAND, 'ACCESS_TERMINAL', 'POE_INJECTOR'].map((each) => [each, ['ACCESS']])),
  ...Object.fromEntries(['CPE', 'STB', 'REPEATER_WIFI'].map((each) => [each, MANAGED])),
  VOIP_UNICAST: ['DATA2'],
};
const NEEDS_XGSPON = ['2G/600M', '8G/1G'];
/** The technologies in which each model can be the ONT. */
const MODELS = {
  CPESTANDARD: [],
  CPECOMBO: ['FTTH'],
  CPEFAST: ['FTTH', 'XGSPON'],
  STBKSTB6077: [],
  REPEATERSTANDARD: [],
};

export const kindOf = ({ productSpecification }) => productSpecification.id;
export const isBroadband = (product) => BROADBAND.includes(kindOf(product));
export const valuesOf = ({ characteristic = [] }) =>
  Object.fromEntries(characteristic.map(({ name, value }) => [name, value]));
export const ownerOf = ({ relatedParty }) => relatedParty.find(({ role }) => role === 'owner').id;
const basesOf = ({ productRelationship = [] }) =>
  productRelationship.filter(({ type }) => type === 'RELIES_ON').map(({ product }) => product.id);

/** Returns each active link as the list of its products, ACCESS first. */
export function linksIn(products) {
  const active = products.filter(({ status }) => status === 'active');
  const above = (base) => [base, ...active.filter((each) => basesOf(each).includes(base.id)).flatMap(above)];
  return active.filter((each) => kindOf(each) === 'ACCESS').map((access) => [...new Set(above(access))]);
}

/** Returns a function that is given the products and orders after each step, and returns what is wrong with them. */
export function createOracle({ strict }) {
  /** The technology of each ONT, by its serial number, and that of the last ONT of each link. */
  const [madeFor, lastOn] = [new Map(), new Map()];
  const judged = new Set();

  function technologiesOf(ont, access) {
    const { modelCode, serialNumber } = valuesOf(ont);
    if (kindOf(ont) === 'CPE') return MODELS[modelCode] ?? [];
    // No order brings a repair's ONT, which is like the one that it replaces.
    const inherited = ont.productOrderItem.length === 0 ? lastOn.get(access.id) : undefined;
    if (!madeFor.has(serialNumber)) madeFor.set(serialNumber, inherited ?? valuesOf(access).technology);
    lastOn.set(access.id, madeFor.get(serialNumber));
    return [madeFor.get(serialNumber)];
  }

  function* faultsOfLink(link) {
    const [access] = link;
    const { technology } = valuesOf(access);
    const count = (kind) => link.filter((each) => kindOf(each) === kind).length;
    const onts = link.filter((each) => kindOf(each) === 'ACCESS_TERMINAL' || valuesOf(each).accessTerminal === 'true');
    const fast = link.some((each) => NEEDS_XGSPON.includes(valuesOf(each).serviceOption));
    if (onts.length > 1) yield 'two ONTs';
    if (count('CPE') > 1) yield 'two CPEs';
    if (count('STB') > 0 && count('CPE') === 0) yield 'an STB with no CPE';
    if (technology !== 'VDSL' && !link.some(isBroadband)) yield 'no broadband';
    if (strict && [...BROADBAND, 'POE_INJECTOR'].some((kind) => count(kind) > 1)) yield 'two of a 0..1 product';
    if (fast && technology !== 'XGSPON') yield 'too fast for its technology';
    for (const ont of onts) {
      const technologies = technologiesOf(ont, access);
      if (fast && !technologies.includes('XGSPON')) yield 'too fast for its ONT';
      if (kindOf(ont) === 'CPE' && !technologies.includes(technology)) yield 'a CPE that cannot be its ONT';
    }
    for (const product of link.slice(1)) {
      const { modelCode } = valuesOf(product);
      const bases = basesOf(product).map((id) => link.find((each) => each.id === id));
      if (!bases.every((base) => base && BASES[kindOf(product)].includes(kindOf(base)))) yield 'a wrong relation';
      if (ownerOf(product) !== ownerOf(access) || product.place.id !== access.place.id) yield 'a stray product';
      if (modelCode !== undefined && !MODELS[modelCode]) yield 'an unknown model';
      if (!product.productOffering.id.endsWith('_3B')) yield "another area's offering";
    }
  }

  function* faultsOfOrder({ orderItem, additionalState }, products) {
    for (const { action, product } of orderItem.filter(({ state }) => state === 'completed')) {
      if (kindOf(product) === 'ADDITIONALTASK') continue;
      const stored = products.find(({ id }) => id === product.id);
      const { linkId, ...ordered } = valuesOf(product);
      const holds = stored && Object.entries(ordered).every(([name, value]) => valuesOf(stored)[name] === value);
      const done = action === 'delete' ? stored?.status === 'terminated' : stored?.status === 'active' && holds;
      if (!done) yield `a completed ${action} that was not carried out`;
      if (action === 'add' && kindOf(product) === 'IP_UNMANAGED' && additionalState?.code !== '4004')
        yield 'IP_UNMANAGED with no registration';
    }
  }

  return ({ products, orders }) => {
    const links = linksIn(products);
    const fresh = orders.filter(({ id, state }) => state === 'completed' && !judged.has(id) && judged.add(id));
    const loose = products.filter((each) => each.status === 'active' && !links.flat().includes(each));
    return [
      ...links.flatMap((link) => [...faultsOfLink(link)].map((fault) => `${fault}: link ${link[0].id}`)),
      ...fresh.flatMap((order) => [...faultsOfOrder(order, products)].map((fault) => `${fault}: order ${order.id}`)),
      ...loose.map(({ id }) => `on no link: product ${id}`),
    ];
  };
}
