import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An imported index definition, as it stood over a range of revisions. */
@Entity('definitions')
export class DefinitionEntity {
  @PrimaryColumn('text', { collation: 'C' }) code!: string;
  @Column('text') source!: string;
  @PrimaryColumn('integer', { name: 'from_revision' }) fromRevision!: number;
  @Column('integer', { name: 'to_revision', nullable: true }) toRevision!: number | null;
}
