import type { Rules } from '../../core/definition/rules';
import { UserError } from '../../core/errors';
import { listOf } from '../../core/values/wording';
import { describeProblem, type Problem } from '../records';
import { checkRules } from './check-rules';
import { rulesSchema } from './definition-schema';
import { type Fault, parseWith, toProblem } from './faults';
import { merge } from './merge';
import { readYamlFile } from './yaml-file';

const CHANGEABLE = ['screens', 'selection', 'capping'];

/** Rules with some YAML laid over them, as an amendment would be. `name` is what errors call the YAML. */
export function overrideRules(rules: Rules, text: string, name: string): Rules {
  const problems: Problem[] = [];
  const file = readYamlFile({ file: name, text }, problems);
  const faults: Fault[] = Object.keys(file?.content ?? {})
    .filter((key) => !CHANGEABLE.includes(key))
    .map((key) => ({ path: [key], cause: 'cannot be changed here', remedy: `Only ${listOf(CHANGEABLE, 'and')} can.` }));
  const changed =
    file && faults.length === 0 ? parseWith(rulesSchema, merge({ ...rules }, file.content), faults) : undefined;
  // What happens between reviews has no bearing on one review.
  if (changed)
    faults.push(
      ...checkRules({ ...changed, newIssues: undefined }, (rules.universe ?? rules.constituents) === undefined),
    );
  if (changed?.screens?.liquidity && !rules.screens?.liquidity) {
    faults.push({
      path: ['screens', 'liquidity'],
      cause: 'needs volumes that this index has not kept',
      remedy: 'Define an index with it.',
    });
  }
  if (file) problems.push(...faults.map((fault) => toProblem(file, fault)));
  if (changed && problems.length === 0) return changed;
  throw new UserError('BAD_USER_INPUT', problems.map(describeProblem).join('\n'));
}
