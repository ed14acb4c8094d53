import { Column, Entity, PrimaryColumn } from 'typeorm';

const AUTHOR = (): string => "NULLIF(current_setting('groundrules.author', true), '')";

/** What one index was calculated from, and how far, over a range of publications. */
@Entity('index_versions')
export class IndexVersionEntity {
  @PrimaryColumn('text', { name: 'index_code', collation: 'C' }) indexCode!: string;
  @Column('integer') revision!: number;
  @Column('json') definition!: unknown;
  @Column('text', { name: 'definition_hash' }) definitionHash!: string;
  @Column('integer', { name: 'engine_version' }) engineVersion!: number;
  @Column('date', { name: 'first_date', nullable: true }) firstDate!: string | null;
  @Column('date', { name: 'last_date', nullable: true }) lastDate!: string | null;
  @Column('date', { name: 'next_date', nullable: true }) nextDate!: string | null;
  @Column('date', { name: 'calculated_to' }) calculatedTo!: string;
  @Column('json') warnings!: unknown;
  @PrimaryColumn('integer', { name: 'from_publication' }) fromPublication!: number;
  @Column('integer', { name: 'to_publication', nullable: true }) toPublication!: number | null;
}

/** One committed run of `calculate`. */
@Entity('publications')
export class PublicationEntity {
  @PrimaryColumn('integer') id!: number;
  @Column('timestamptz', { name: 'published_at', default: () => 'clock_timestamp()' }) publishedAt!: Date;
  @Column('integer') revision!: number;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('text', { name: 'made_by', nullable: true, default: AUTHOR }) madeBy!: string | null;
}

/** An imported index definition, as it stood over a range of revisions. */
@Entity('definitions')
export class DefinitionEntity {
  @PrimaryColumn('text', { collation: 'C' }) code!: string;
  @Column('text') source!: string;
  @PrimaryColumn('integer', { name: 'from_revision' }) fromRevision!: number;
  @Column('integer', { name: 'to_revision', nullable: true }) toRevision!: number | null;
}

/** One change to the facts. */
@Entity('revisions')
export class RevisionEntity {
  @PrimaryColumn('integer') id!: number;
  @Column('timestamptz', { name: 'created_at', default: () => 'clock_timestamp()' }) createdAt!: Date;
  @Column('text') action!: 'import' | 'withdraw' | 'revert';
  @Column('integer', { nullable: true }) reverts!: number | null;
  @Column('jsonb') files!: unknown;
  @Column('text', { name: 'made_by', nullable: true, default: AUTHOR }) madeBy!: string | null;
}
