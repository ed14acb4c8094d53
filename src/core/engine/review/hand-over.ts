import { companyOf, type Line } from '../../market/line';
import type { IndexRun } from '../index-run';
import type { Reserve } from '../index-state';
import { passOn } from './carry-given';

/**
 * A line that is converted hands its successor its verdict, its rank and its place in reserve. To a review the two are
 * one line, so `convert`, which changes the holdings, does not count as a join.
 */
export function handOver({ state }: IndexRun, line: Line, successor: Line, convert: () => void): void {
  const reviews = [...state.pending.values()].flatMap(({ announced }) => announced ?? []);
  const joinedBefore = reviews.map(({ joined }) => joined.has(line.id) || joined.has(successor.id));
  const leftBefore = reviews.map(({ left }) => left.has(line.id));
  if (state.given) passOn(state.given.lines, line.id, successor.id);
  for (const { scores } of state.pending.values()) {
    const score = scores?.get(line.id);
    if (score && !scores?.has(successor.id)) scores?.set(successor.id, score);
  }
  convert();
  reviews.forEach(({ verdicts, joined, spunOff }, at) => {
    if (!joinedBefore[at]) joined.delete(successor.id);
    if (spunOff.has(line.id)) spunOff.add(successor.id);
    const [verdict, own] = [verdicts.get(line.id), verdicts.get(successor.id)];
    if (!verdict || leftBefore[at] || own?.selected || (own && !verdict.selected)) return;
    const reason = { ...verdict.reason, text: `as ${line.id}, which was converted into it: ${verdict.reason.text}` };
    verdicts.set(successor.id, { ...verdict, security: successor.id, reason });
  });

  const { reserves } = state;
  if (!reserves || [...reserves.list, ...reserves.rest].some(({ lines }) => lines.includes(successor.id))) return;
  const succeed = (reserve: Reserve): Reserve => {
    if (!reserve.lines.includes(line.id) || reserves.taken.includes(reserve.company)) return reserve;
    if (companyOf(successor) === reserve.company) return { ...reserve, lines: [...reserve.lines, successor.id] };
    return reserve.lines.length > 1 ? reserve : { ...reserve, company: companyOf(successor), lines: [successor.id] };
  };
  reserves.list = reserves.list.map(succeed);
  reserves.rest = reserves.rest.map(succeed);
}
