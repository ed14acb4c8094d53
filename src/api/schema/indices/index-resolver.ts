import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, Query, Resolver, Root } from 'type-graphql';
import { warningsOf } from '../../../services/indices/definitions';
import { familyOf, IndexFeature, listIndices } from '../../../services/indices/list-indices';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import type { Context } from '../../context';
import { KnownAtArg } from '../arguments';
import { describeEnum } from '../describe-enum';
import { Index } from './index-type';

describeEnum(IndexFeature, 'IndexFeature', 'Something that not every index has.', {
  LEVELS: 'It has launched.',
  CONSTITUENTS: 'It has launched, and holds securities: it is neither external nor derived.',
  REVIEWS: 'It has launched, and has scheduled reviews or rebalances.',
});

@ArgsType()
class IndicesArgs {
  @Field(() => [ID], { nullable: true, description: 'Only those with these codes. An unknown code is passed over.' })
  codes?: string[];

  @Field(() => String, {
    nullable: true,
    description: 'Words of a name, or the start of a code, as for `securities`. The best matches then come first.',
  })
  search?: string;

  @Field(() => IndexFeature, { nullable: true, description: 'Only those that have this.' })
  having?: IndexFeature;

  @Field(() => Int, { nullable: true, description: 'The most to return. Left out, all.' })
  first?: number;
}

@Resolver(() => Index)
export class IndexResolver {
  @Query(() => [Index], { description: 'The indices that have been calculated, by code.' })
  async indices(
    @Ctx() { snapshot }: Context,
    @Args(() => IndicesArgs) args: IndicesArgs,
    @KnownAtArg() knownAt?: string,
  ): Promise<readonly Index[]> {
    return listIndices(await snapshot.knownAt(knownAt), args);
  }

  @Query(() => Index, { nullable: true, description: 'One index; null if none with that code has been calculated.' })
  async index(
    @Ctx() { snapshot }: Context,
    @Arg('code', () => ID, { description: 'Its code, such as "EOAS".' }) code: string,
    @KnownAtArg() knownAt?: string,
  ): Promise<Index | undefined> {
    return (await snapshot.knownAt(knownAt)).visible.index(code);
  }

  @FieldResolver(() => String, { nullable: true, description: 'What its definition says about it, if anything.' })
  description(@Root() { definition, redact }: PublishedIndex): string | undefined {
    return definition.description && redact(definition.description);
  }

  @FieldResolver(() => Index, { nullable: true, description: 'The index that this one selects from, if any.' })
  async parent(@Root() { snapshot, definition }: PublishedIndex): Promise<Index | undefined> {
    return definition.parent === undefined ? undefined : snapshot.visible.index(definition.parent);
  }

  @FieldResolver(() => Index, { nullable: true, description: 'The index that this one is derived from, if any.' })
  async underlying(@Root() { snapshot, definition }: PublishedIndex): Promise<Index | undefined> {
    return definition.underlying && snapshot.visible.index(definition.underlying.index);
  }

  @FieldResolver(() => Index, {
    description: 'The index at the head of its line of parents and underlying indices; itself if it has none.',
  })
  family(@Root() index: PublishedIndex): Promise<Index> {
    return familyOf(index);
  }

  @FieldResolver(() => [String], { description: 'What its calculation noticed, such as a missing withholding rate.' })
  warnings(@Root() index: PublishedIndex): Promise<string[]> {
    return warningsOf(index);
  }

  @FieldResolver(() => [Index], { description: 'The indices that select from this one, by code.' })
  async children(@Root() { snapshot, code }: PublishedIndex): Promise<Index[]> {
    return (await snapshot.visible.indices()).filter(({ definition }) => definition.parent === code);
  }
}
