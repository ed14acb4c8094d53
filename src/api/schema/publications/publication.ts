import { Field, ID, Int, ObjectType } from 'type-graphql';
import { connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { DateTimeScalar } from '../scalars';

const MADE_BY =
  'Who made it: "key ID (NAME)" through a server, or "user NAME" from a shell. Null without an admin key, and for one ' +
  'that release 0.1.0 made.';

const ImportAction = { IMPORT: 'import', WITHDRAW: 'withdraw', REVERT: 'revert', ACCEPT: 'accept' } as const;

describeEnum(ImportAction, 'ImportAction', 'How a revision changed the data.', {
  IMPORT: 'It added or corrected rows.',
  WITHDRAW: 'It withdrew rows.',
  REVERT: 'It undid an earlier revision.',
  ACCEPT: 'It accepted data warnings, and changed no row.',
});

/** Its resolvers' root is a ServedPublication. */
@ObjectType({ description: 'The results of one calculation. It never changes afterwards.', simpleResolvers: true })
export class Publication {
  @Field(() => ID, { description: 'Pass it as `knownAt` to read the store as it was then.' })
  id!: number;

  @Field(() => DateTimeScalar, { description: 'When it was published.' })
  publishedAt!: Date;

  @Field(() => Int, { description: 'The newest revision of the data at the time.' })
  revision!: number;

  @Field(() => String, {
    nullable: true,
    description: 'The note given to `calculate --note`. Null for a key that is limited to some indices.',
  })
  note!: string | null;

  @Field(() => String, { nullable: true, description: MADE_BY })
  madeBy!: string | null;
}

export const PublicationConnection = connectionType('Publication', Publication);

@ObjectType({ description: "One key of an index's definition that a publication changed.", simpleResolvers: true })
export class DefinitionChange {
  @Field(() => ID, { description: "The index's code." })
  indexCode!: string;

  @Field(() => String, { description: 'Such as "currency", "capping.limit" or "amendments[2024-06-24].universe".' })
  key!: string;

  @Field(() => String, { nullable: true, description: 'Its value before; null if it was not set.' })
  before?: string;

  @Field(() => String, { nullable: true, description: 'Its value from then on; null if it is not set.' })
  after?: string;
}

@ObjectType({ description: 'A file that a revision read.', simpleResolvers: true })
class ImportedFile {
  @Field(() => String, { description: 'Its name.' })
  name!: string;

  @Field(() => String, { description: 'The SHA-256 hash of its bytes, in hexadecimal.' })
  sha256!: string;

  @Field(() => [String], { description: 'The kinds of data in it, such as "prices".' })
  kinds!: readonly string[];

  @Field(() => Int, { description: 'How many rows it gave.' })
  rows!: number;
}

@ObjectType({ description: 'One revision of the data: an import, a withdrawal or a revert.', simpleResolvers: true })
export class Import {
  @Field(() => Int, { description: "The revision's number." })
  revision!: number;

  @Field(() => DateTimeScalar, { description: 'When it was made.' })
  importedAt!: Date;

  @Field(() => ImportAction, { description: 'What it did.' })
  action!: (typeof ImportAction)[keyof typeof ImportAction];

  @Field(() => Int, { nullable: true, description: 'For a revert, the revision that it undid.' })
  reverts!: number | null;

  @Field(() => [ImportedFile], { description: 'The files that it read.' })
  files!: readonly ImportedFile[];

  @Field(() => String, { nullable: true, description: MADE_BY })
  madeBy!: string | null;
}
