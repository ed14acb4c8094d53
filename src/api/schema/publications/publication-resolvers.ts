import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { definitionChangesIn } from '../../../services/publications/definition-changes';
import {
  importsOf,
  indexCodesOf,
  publicationAt,
  publicationsOf,
  type ServedPublication,
} from '../../../services/publications/publications';
import { restatementsIn, restatementsOfIndex } from '../../../services/publications/published-restatements';
import type { Paging } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import type { Context } from '../../context';
import { KnownAtArg, ShortListArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { DateTimeScalar } from '../scalars';
import { DefinitionChange, Import, Publication, PublicationConnection } from './publication';
import { Restatement, RestatementConnection } from './restatement';

@Resolver(() => Publication)
export class PublicationResolver {
  @Query(() => Publication, { nullable: true, description: 'The newest publication; null if there is none.' })
  async publication(
    @Ctx() { snapshot }: Context,
    @Arg('at', () => DateTimeScalar, { nullable: true, description: 'Gives the one that was newest at this time.' })
    at?: Date,
    @KnownAtArg() knownAt?: string,
  ): Promise<Publication | undefined> {
    return publicationAt(await snapshot.knownAt(knownAt), at);
  }

  @Query(() => PublicationConnection, { description: 'Every publication, newest first.' })
  async publications(
    @Ctx() { snapshot }: Context,
    @Args(() => ShortListArgs) paging: Paging,
    @KnownAtArg() knownAt?: string,
  ): Promise<Connection<Publication>> {
    return connection(await publicationsOf(await snapshot.knownAt(knownAt), paging));
  }

  @FieldResolver(() => [Import], {
    description:
      'The revisions made since the publication before, oldest first. Empty for a key that is limited to some indices.',
  })
  imports(@Root() publication: ServedPublication): Promise<readonly Import[]> {
    return importsOf(publication);
  }

  @FieldResolver(() => [ID], { description: 'The codes of the indices that it brought up to date or removed.' })
  indexCodes(@Root() publication: ServedPublication): Promise<string[]> {
    return indexCodesOf(publication);
  }

  @FieldResolver(() => [DefinitionChange], {
    description:
      'What it changed in the definitions of indices already published, key by key. Empty for a key that is limited to some indices.',
  })
  definitionChanges(@Root() publication: ServedPublication): Promise<DefinitionChange[]> {
    return definitionChangesIn(publication);
  }

  @FieldResolver(() => [Restatement], { description: 'What it changed of the levels already published, by index.' })
  restatements(@Root() publication: ServedPublication): Promise<Restatement[]> {
    return restatementsIn(publication);
  }
}

@Resolver(() => Index)
export class IndexPublicationResolver {
  @FieldResolver(() => RestatementConnection, { description: 'Each time its levels were restated, newest first.' })
  async restatements(
    @Root() index: PublishedIndex,
    @Args(() => ShortListArgs) paging: Paging,
  ): Promise<Connection<Restatement>> {
    return connection(await restatementsOfIndex(index, paging));
  }
}
