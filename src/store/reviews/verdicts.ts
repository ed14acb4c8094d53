import type { Reason, Verdict } from '../../core/engine/results';

/** The reason that decided comes first. Each is its rule's place in `rules`, and its text. */
export type PackedVerdict = readonly [
  selected: boolean,
  rank: number | null,
  ...reasons: (readonly [number, string])[],
];

/** A review has a verdict on every line in its universe, so each rule is spelled out once. */
export interface PackedVerdicts {
  readonly rules: readonly string[];
  readonly lines: Readonly<Record<string, PackedVerdict>>;
}

export function packVerdicts(verdicts: readonly Verdict[]): PackedVerdicts {
  const rules: string[] = [];
  const packReason = ({ rule, text }: Reason): [number, string] => [
    rules.includes(rule) ? rules.indexOf(rule) : rules.push(rule) - 1,
    text,
  ];
  const lines = Object.create(null) as Record<string, PackedVerdict>;
  for (const { security, selected, rank, reason, passed } of verdicts) {
    lines[security] = [selected, rank ?? null, packReason(reason), ...passed.map(packReason)];
  }
  return { rules, lines };
}

export function unpackVerdict(
  security: string,
  rules: readonly string[],
  [selected, rank, ...packed]: PackedVerdict,
): Verdict {
  const [reason, ...passed] = packed.map(([rule, text]) => ({ rule: rules[rule] ?? '', text }));
  return { security, selected, rank: rank ?? undefined, reason: reason as Reason, passed };
}
