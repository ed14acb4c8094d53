import { text as readAll } from 'node:stream/consumers';
import { Command } from 'commander';
import { messageOf, UserError } from '../core/errors';
import { withStore } from './with-store';

const EXAMPLES = `
Examples:
  groundrules query '{ indices { code name level { date price } } }'
  groundrules query - --variables '{"code": "EO100"}' < constituents.graphql

The exit status is 1 if the response has errors.`;

export function queryCommand(): Command {
  return new Command('query')
    .summary('Run one GraphQL operation, with no server.')
    .description('Run one GraphQL operation on the store, with no server, and print the JSON response.')
    .argument('<text>', 'the operation, or - to read it from standard input')
    .option('--variables <json>', "the operation's variables, as a JSON object")
    .option('--operation <name>', 'which operation to run, where the text has several')
    .addHelpText('after', EXAMPLES)
    .action(async (source: string, options: { variables?: string; operation?: string }) => {
      const variables = options.variables === undefined ? undefined : parseVariables(options.variables);
      const text = source === '-' ? await readAll(process.stdin) : source;
      const { runOperation } = await import('../api/run-operation.js');
      const response = await withStore((store) =>
        runOperation(store, { text, variables, operationName: options.operation }),
      ).catch((error: Error) => {
        // Validation throws a few of its findings.
        throw error.name === 'GraphQLError' ? new UserError('GRAPHQL_VALIDATION_FAILED', error.message) : error;
      });
      console.log(JSON.stringify(response, null, 2));
      if (response.errors) process.exitCode = 1;
    });
}

function parseVariables(json: string): Record<string, unknown> {
  const refuse = (cause: string): UserError =>
    new UserError('BAD_USER_INPUT', `--variables ${cause}. Give a JSON object, as '{"code": "EO100"}'.`);
  let variables: unknown;
  try {
    variables = JSON.parse(json);
  } catch (error) {
    throw refuse(`is not JSON (${messageOf(error)})`);
  }
  if (typeof variables !== 'object' || !variables || Array.isArray(variables)) throw refuse('is not an object');
  return variables as Record<string, unknown>;
}
