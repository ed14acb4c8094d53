import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One change to the facts. */
@Entity('revisions')
export class RevisionEntity {
  @PrimaryColumn('integer') id!: number;
  @Column('timestamptz', { name: 'created_at', default: () => 'clock_timestamp()' }) createdAt!: Date;
  @Column('text') action!: 'import' | 'withdraw' | 'revert';
  @Column('integer', { nullable: true }) reverts!: number | null;
  @Column('jsonb') files!: unknown;
}
