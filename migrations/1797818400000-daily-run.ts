import type { MigrationInterface, QueryRunner } from 'typeorm';

// It is kept with the close, not the levels, so that it never counts as a change of level. It is NULL for an empty
// index, and for a close that was published before the column was there.
const DAILY_RUN = `ALTER TABLE closes ADD COLUMN priced_share numeric`;

export class DailyRun1797818400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(DAILY_RUN);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
