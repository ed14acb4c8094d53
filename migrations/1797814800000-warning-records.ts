import type { MigrationInterface, QueryRunner } from 'typeorm';

const WARNING_RECORDS = `SELECT`;

export class WarningRecords1797814800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(WARNING_RECORDS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
