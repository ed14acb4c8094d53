import { weightedMean } from '../../core/analysis/metric';
import type { Attribute } from '../../core/attributes/attribute';
import { UserError } from '../../core/errors';
import type { Decimal, DecimalText } from '../../core/values/decimal';
import { readAttributeNames } from '../../store/calculation/inventory';
import { misspeltAttribute } from '../calculation/misnamed';
import type { IndexComposition } from '../compositions/composition';
import { attributesOn } from '../securities/attributes';
import { serveAny, serveFraction } from './period';

export interface ServedMetric {
  readonly attribute: string;
  readonly value: DecimalText | undefined;
  readonly coverage: DecimalText;
}

type Lines = readonly { readonly weight: Decimal; readonly attributes: readonly Attribute[] }[];

/** The mean of one attribute by weight. A name that looks like a slip is an error, and not a coverage of nothing. */
export async function metricOf(composition: IndexComposition, name: string): Promise<ServedMetric> {
  const lines = await linesOf(composition);
  const found = lines.flatMap(({ attributes }) => attributes.filter((each) => each.name === name));
  if (found.length > 0 && found.every(({ number }) => number === undefined)) {
    throw new UserError(
      'BAD_USER_INPUT',
      `The attribute ${name} is a text, so it has no mean. Name one that is a number.`,
    );
  }
  if (found.length === 0) {
    const { snapshot, revision } = composition.index;
    const loaded = await snapshot.cached(
      `attribute names ${revision}`,
      () => readAttributeNames(snapshot.sql, revision),
      (names) => names.length,
    );
    const slip = misspeltAttribute(name, loaded);
    if (slip) throw new UserError('BAD_USER_INPUT', `The metric ${slip}`);
  }
  return serve(lines, name);
}

/** One for each attribute that some constituent has a number for, by name. */
export async function metricsOf(composition: IndexComposition): Promise<ServedMetric[]> {
  const lines = await linesOf(composition);
  const numbers = lines.flatMap(({ attributes }) => attributes.filter(({ number }) => number !== undefined));
  return [...new Set(numbers.map(({ name }) => name))].sort().map((name) => serve(lines, name));
}

function linesOf(composition: IndexComposition): Promise<Lines> {
  const { index, date, at } = composition;
  const { snapshot, revision, code } = index;
  // Weights are published and move every day, so enough days' means can be solved for each company's figure.
  snapshot.visible.requireSourceData('metrics');
  return snapshot.once(`attributes ${code} ${date} ${at}`, async () => {
    const weights = await composition.exactWeights();
    const found = await attributesOn(snapshot, { revision, date, securities: [...weights.keys()] });
    return [...weights].map(([security, weight]) => ({ weight, attributes: found.get(security) ?? [] }));
  });
}

function serve(lines: Lines, attribute: string): ServedMetric {
  const { value, coverage } = weightedMean(
    lines.map(({ weight, attributes }) => ({
      weight,
      figure: attributes.find(({ name }) => name === attribute)?.number,
    })),
  );
  return { attribute, value: serveAny(value), coverage: serveFraction(coverage) };
}
