import type { MigrationInterface } from 'typeorm';
import { FactsAndResults1766188800000 } from '../../../migrations/1766188800000-facts-and-results';
import { DataWarnings1766361600000 } from '../../../migrations/1766361600000-data-warnings';
import { ApiKeys1766365200000 } from '../../../migrations/1766365200000-api-keys';
import { Live1766368800000 } from '../../../migrations/1766368800000-live';
import { StatedTerms1797811200000 } from '../../../migrations/1797811200000-stated-terms';
import { WarningRecords1797814800000 } from '../../../migrations/1797814800000-warning-records';
import { DailyRun1797818400000 } from '../../../migrations/1797818400000-daily-run';
import { OwnIndices1797822000000 } from '../../../migrations/1797822000000-own-indices';
import { KeySourceData1797825600000 } from '../../../migrations/1797825600000-key-source-data';
import { Service1797829200000 } from '../../../migrations/1797829200000-service';
import { StagedResults1797832800000 } from '../../../migrations/1797832800000-staged-results';

export type MigrationClass = new () => MigrationInterface;

/** Oldest first. */
// prettier-ignore
export const MIGRATIONS: readonly MigrationClass[] = [
  FactsAndResults1766188800000,
  DataWarnings1766361600000,
  ApiKeys1766365200000,
  Live1766368800000,
  StatedTerms1797811200000,
  WarningRecords1797814800000,
  DailyRun1797818400000,
  OwnIndices1797822000000,
  KeySourceData1797825600000,
  Service1797829200000,
  StagedResults1797832800000,
];
