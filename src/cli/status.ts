import { Command } from 'commander';
import { listOf } from '../core/values/wording';
import type { IndexStatus, Status } from '../services/calculation/status';
import { table } from './table';
import { withStore } from './with-store';

const FILES_NAMED = 3;

export function statusCommand(): Command {
  return new Command('status')
    .description('Show what is loaded, published and pending, and what each index lacks.')
    .option('--json', "print JSON, with each index's warnings")
    .addHelpText('after', '\nExamples:\n  groundrules status\n  groundrules status --json')
    .action(async ({ json }: { json?: boolean }) => {
      const { readStatus } = await import('../services/calculation/status.js');
      const status = await withStore(readStatus);
      console.log(json ? JSON.stringify(status, null, 2) : [...loaded(status), '', ...published(status)].join('\n'));
    });
}

function loaded({ revision, rows, universes, lastPriced, revisions, dataWarnings, publication }: Status): string[] {
  if (revision === 0) return ['Nothing is loaded. Start with `groundrules import <folder>`.'];
  const warnings = Object.entries(dataWarnings).map(([code, count]) => `${count} ${code}`);
  return [
    `Loaded, at revision ${revision}:`,
    ...table([
      ...Object.entries(rows)
        .sort()
        .map(([kind, count]) => [kind, count.toLocaleString('en')]),
      ['last priced day', lastPriced ?? 'none'],
      ['universe names', universes.join(', ') || 'none'],
      ['data warnings', warnings.join(', ') || 'none'],
    ]),
    '',
    'Latest revisions:',
    ...table(
      revisions.map(({ revision: id, importedAt, action, reverts, files }) => [
        String(id),
        minute(importedAt),
        id > (publication?.revision ?? 0) ? 'pending' : 'published',
        `${action} ${reverts ?? files.slice(0, FILES_NAMED).join(', ')}${files.length > FILES_NAMED ? ` and ${files.length - FILES_NAMED} more` : ''}`,
      ]),
    ),
  ];
}

function published({ publication, indices }: Status): string[] {
  const heading = publication
    ? `Publication ${publication.id}, of revision ${publication.revision}, at ${minute(publication.publishedAt)}${publication.note ? ` (${publication.note})` : ''}:`
    : 'Nothing is published yet:';
  return [
    heading,
    ...table(
      indices.map((index) => [
        index.code,
        index.firstDate ? `${index.firstDate} to ${index.lastDate}` : '-',
        standing(index),
      ]),
    ),
  ];
}

function standing({ firstDate, pending, lacks, error, warnings }: IndexStatus): string {
  if (error) return `stays as last published. ${error}`;
  const parts = [
    lacks.length > 0 && `lacks ${listOf(lacks, 'and')}`,
    pending && `pending: ${pending}`,
    !pending && lacks.length === 0 && (firstDate ? 'up to date' : 'has selected nothing yet'),
    warnings.length > 0 && `${warnings.length} warning${warnings.length > 1 ? 's' : ''}`,
  ];
  return parts.filter(Boolean).join('; ');
}

function minute(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
