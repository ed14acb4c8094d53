import type { MigrationInterface, QueryRunner } from 'typeorm';

const DAILY_RUN = `SELECT`;

export class DailyRun1797818400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(DAILY_RUN);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
