#!/usr/bin/env node
import { program } from './program';
import { ignoreClosedPipe, reportFailure } from './report-failure';

// graphql, which is loaded later, otherwise spends much of each query on checks meant for its own developers.
process.env.NODE_ENV ??= 'production';

for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
program().parseAsync().catch(reportFailure);
