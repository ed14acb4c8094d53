import 'reflect-metadata';
import { Column, Entity, PrimaryColumn } from 'typeorm';

export type KeyScope = 'read' | 'write' | 'admin';

@Entity('api_keys')
export class ApiKey {
  /** Not a secret: it names the key in lists and logs. */
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { nullable: true })
  name!: string | null;

  /** SHA-256 of the whole token, in hex. The token itself is stored nowhere. */
  @Column('text', { unique: true, select: false })
  hash!: string;

  @Column('text')
  scope!: KeyScope;

  /** Null for every index, including those defined later. */
  @Column('text', { array: true, nullable: true })
  indices!: string[] | null;

  /** Whether a key with `indices` may read its securities' prices, events and ESG data. Any other key may. */
  @Column('boolean', { name: 'source_data', default: false })
  sourceData!: boolean;

  @Column('timestamptz', { name: 'created_at', default: () => 'clock_timestamp()' })
  createdAt!: Date;

  @Column('timestamptz', { name: 'revoked_at', nullable: true })
  revokedAt!: Date | null;
}
