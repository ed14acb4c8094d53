import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One committed run of `calculate`. */
@Entity('publications')
export class PublicationEntity {
  @PrimaryColumn('integer') id!: number;
  @Column('timestamptz', { name: 'published_at', default: () => 'clock_timestamp()' }) publishedAt!: Date;
  @Column('integer') revision!: number;
  @Column('text', { nullable: true }) note!: string | null;
}
