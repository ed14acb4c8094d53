import type { ChangeCause, Reason, Verdict } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication, atRevision } from '../snapshot/visibility';
import { type PackedVerdict, unpackVerdict } from './verdicts';

export interface Question {
  readonly code: string;
  readonly revision: number;
  readonly security: string;
  readonly date: IsoDate;
  readonly universe: string | undefined;
}

export interface Ruling {
  readonly cutOff: IsoDate;
  readonly effective: IsoDate;
  /** Undefined if that review did not consider the line. */
  readonly verdict: Verdict | undefined;
}

/** All that is on record, up to a date, about one line's place in one index. */
export interface Evidence {
  /** Its last addition or deletion. */
  readonly change: (Reason & { readonly date: IsoDate; readonly joined: boolean; readonly cause: ChangeCause }) | null;
  /** The latest few, newest first. */
  readonly notes: readonly (Reason & { readonly date: IsoDate })[];
  readonly implemented: Ruling | undefined;
  readonly announced: Ruling | undefined;
  readonly inUniverse: boolean;
}

type PackedRuling = Omit<Ruling, 'verdict'> & { rules: string[]; verdict: PackedVerdict | null };

const NOTES_READ = 3;
const SO_FAR = `index_code = asked.code AND date <= asked.day AND ${atPublication('$1')}`;

function ruling(effective: string): string {
  return `(SELECT json_build_object('cutOff', date, 'effective', effective, 'rules', verdicts -> 'rules',
                                    'verdict', verdicts #> ARRAY['lines', asked.line])
           FROM (SELECT * FROM announcements WHERE ${SO_FAR} AND effective ${effective} ORDER BY effective DESC LIMIT 1) last)`;
}

export async function readEvidence(sql: Sql, publication: number, questions: readonly Question[]): Promise<Evidence[]> {
  const rows = await sql.query<
    Omit<Evidence, 'implemented' | 'announced'> & Record<'implemented' | 'announced', PackedRuling | null>
  >(
    `SELECT
       (SELECT to_json(last) FROM (
          SELECT date, code = 'CA' AS joined, cause, rule, text FROM changes
          WHERE ${SO_FAR} AND security = asked.line AND code IN ('CA', 'CD') ORDER BY date DESC, sequence DESC LIMIT 1) last) AS change,
       (SELECT coalesce(json_agg(latest), '[]') FROM (
          SELECT date, rule, text FROM notes
          WHERE ${SO_FAR} AND security = asked.line ORDER BY date DESC, sequence DESC LIMIT ${NOTES_READ}) latest) AS notes,
       ${ruling('<= asked.day')} AS implemented,
       ${ruling('> asked.day')} AS announced,
       EXISTS (SELECT FROM universes WHERE universe = asked.source AND security = asked.line AND "from" <= asked.day
               AND coalesce("to", asked.day) >= asked.day AND ${atRevision('asked.revision')}) AS "inUniverse"
     FROM unnest($2::text[], $3::integer[], $4::text[], $5::date[], $6::text[])
          WITH ORDINALITY AS asked (code, revision, line, day, source, place)
     ORDER BY place`,
    [
      publication,
      ...(['code', 'revision', 'security', 'date', 'universe'] as const).map((field) =>
        questions.map((each) => each[field]),
      ),
    ],
  );
  return rows.map((row, at) => {
    const unpack = (packed: PackedRuling | null): Ruling | undefined => {
      if (!packed) return undefined;
      const { cutOff, effective, rules, verdict } = packed;
      return {
        cutOff,
        effective,
        verdict: verdict ? unpackVerdict(questions[at]?.security ?? '', rules, verdict) : undefined,
      };
    };
    return { ...row, implemented: unpack(row.implemented), announced: unpack(row.announced) };
  });
}

/** The days on which each review stood announced: from its cut-off to the day before it took effect. */
export function readAnnouncedSpans(sql: Sql, publication: number, code: string): Promise<Omit<Ruling, 'verdict'>[]> {
  return sql.query(
    `SELECT date AS "cutOff", effective FROM announcements WHERE index_code = $2 AND kind = 'REVIEW' AND ${atPublication('$1')}`,
    [publication, code],
  );
}
