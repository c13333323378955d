// The specification shows only TEST_GPON on a working line. The values of a faulty line, and the metrics of the other
// three tests, are assumed.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { valueOf } from '../../../base/wire/common.ts';
import { numberFrom } from '../../../base/wire/etag.ts';
import { linkOf, products } from '../../inventory/codecs.ts';
import { impairmentsOf } from '../../ticket/table.ts';
import type { TestSpecification } from '../codecs.ts';

/** What is wrong with a line now. */
export interface LineState {
  link: string;
  technology: string;
  /** Its ONT cannot be reached: it has a fault of its own, or is no longer installed. */
  broken: boolean;
  /** Its port is down, under a mass fault or planned work. */
  impacted: boolean;
}

export function lineStateOf(facts: FactReader, productId: string): LineState {
  const product = facts.one(products, productId);
  const link = product && linkOf(facts, product);
  const impairments = impairmentsOf(facts, productId);
  return {
    link: link?.id ?? productId,
    technology: valueOf(link?.characteristic, 'technology') ?? 'FTTH',
    broken: product?.status !== 'active' || impairments.includes('ont'),
    impacted: impairments.includes('port'),
  };
}

export interface Reading {
  metricName: string;
  metricDescription?: string;
  value: string;
}

const result = (metricName: string, bad: boolean): Reading => ({ metricName, value: bad ? '1' : '0' });

function flags({ link, technology, broken, impacted }: LineState): Reading[] {
  // The numbers are derived from the link's id, so that a link always reports the same port.
  const number = (name: string, count: number) => 1 + (numberFrom(`${name} ${link}`, 6) % count);
  const ontSeen = !broken && !impacted;
  const all: [string, string, string | number | boolean][] = [
    ['InputDataCorrect', 'Dane ewidencyjne kompletne', true],
    ['IP', 'Adres IP', `192.0.2.${number('olt', 254)}`],
    ['OltAlu', 'Urzadzenie OLT firmy ALU', false],
    ['OltHuawei', 'Urzadzenie OLT firmy Huawei', true],
    ['OltPresence', 'OLT dostępny pod wskazanym adresem', !impacted],
    ['OltSoftReleaseCorrect', 'Wersja oprogramowania wspierana przez kolektor danych', true],
    ['OltTypeCorrect', 'Typ OLT wspierany przez kolektor danych', true],
    ['slot', 'Slot', number('slot', 16)],
    ['port', 'Port', number('port', 16)],
    ['ont', 'ONT', number('ont', 64)],
    ['PPOntPresence', 'ONT dostępny na danych systemu OntP&P', ontSeen],
    ['SearchOntPresence', 'Poszukiwanie ONT w ramach PON zakończone sukcesem', false],
    ['SourceONTPresence', 'ONT dostępny na danych ewidencyjnych', false],
    ['MapOntPresence', 'Status mapowania ID UP na ONT SN', ontSeen],
    // These two descriptions do not fit their names, and the second name is a repeat, but every example is like this.
    ['LineType', 'Poszukiwanie ONT w ramach PON zakończone sukcesem', false],
    ['SourceONTPresence', 'Technologia', technology === 'FTTH' ? 'GPON' : technology],
  ];
  return all.map(([name, metricDescription, value]) => ({
    metricName: `PORT_FTTH_RESULT.Flagi.${name}`,
    metricDescription,
    value: value === true ? 'True' : value === false ? 'False' : String(value),
  }));
}

/** Returns a test's metrics. The first is named after the test and is its overall result, where 0 is good. */
export function readingsOf(test: TestSpecification, line: LineState): Reading[] {
  const down = line.broken || line.impacted;
  if (test === 'CHECK_IMPACT') return [result(test, line.impacted)];
  if (test === 'GET_TRAFFIC') return [result(test, down), result('SERVICE_FTTH', down)];
  const gpon = [
    result('TEST_GPON', down),
    result('RESOURCE_FTTH', down),
    result('SERVICE_FTTH', down),
    result('PORT_FTTH', line.impacted),
    result('PORT_FTTH_RESULT', down),
    ...flags(line),
  ];
  if (test === 'TEST_GPON') return gpon;
  return [result(test, down), result('GET_TRAFFIC', down), result('CHECK_IMPACT', line.impacted), ...gpon];
}
