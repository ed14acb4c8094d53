import { Arg, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { warningsOf } from '../../../services/indices/definitions';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import type { Context } from '../../context';
import { KnownAtArg } from '../arguments';
import { Index } from './index-type';

@Resolver(() => Index)
export class IndexResolver {
  @Query(() => [Index], { description: 'Every index that has been calculated, by code.' })
  async indices(@Ctx() { snapshot }: Context, @KnownAtArg() knownAt?: string): Promise<readonly Index[]> {
    return (await snapshot.knownAt(knownAt)).visible.indices();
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

  @FieldResolver(() => [String], { description: 'What its calculation noticed, such as a missing withholding rate.' })
  warnings(@Root() index: PublishedIndex): Promise<string[]> {
    return warningsOf(index);
  }

  @FieldResolver(() => [Index], { description: 'The indices that select from this one, by code.' })
  async children(@Root() { snapshot, code }: PublishedIndex): Promise<Index[]> {
    return (await snapshot.visible.indices()).filter(({ definition }) => definition.parent === code);
  }
}
