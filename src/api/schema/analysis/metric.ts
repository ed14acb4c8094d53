import { Arg, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { metricOf, metricsOf } from '../../../services/analysis/metrics';
import type { IndexComposition } from '../../../services/compositions/composition';
import { Cost, type Estimate, Heavy } from '../../limits/field-marks';
import { NEEDS_SOURCE_DATA } from '../arguments';
import { Composition } from '../compositions/composition';
import { DecimalScalar } from '../scalars';

/** Every attribute of every line is worked out, whichever is asked for. */
const price: Estimate = (_, index) => 2000 + 40 * index.constituents;

@ObjectType({ description: "An attribute's mean by weight. Figures have 12 places.", simpleResolvers: true })
class Metric {
  @Field(() => String, { description: "The attribute's name." })
  attribute!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The mean over the constituents that have a number for it; null if none has.',
  })
  value?: string;

  @Field(() => DecimalScalar, { description: 'The weight of those constituents, from 0 to 1.' })
  coverage!: string;
}

@Resolver(() => Composition)
export class MetricResolver {
  @Heavy()
  @Cost({ price })
  @FieldResolver(() => Metric, {
    nullable: true,
    description: `The mean of one attribute by weight, as it stood on \`date\`. ${NEEDS_SOURCE_DATA}`,
  })
  metric(
    @Root() composition: IndexComposition,
    @Arg('attribute', () => String, {
      description: 'One of your own, or a built-in one such as "environmental_score".',
    })
    attribute: string,
  ): Promise<Metric> {
    return metricOf(composition, attribute);
  }

  @Heavy()
  @Cost({ price })
  @FieldResolver(() => [Metric], {
    nullable: true,
    description: `A metric for each attribute that some constituent has a number for, by name. ${NEEDS_SOURCE_DATA}`,
  })
  metrics(@Root() composition: IndexComposition): Promise<Metric[]> {
    return metricsOf(composition);
  }
}
