import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fixed } from '../../formats/display/figures';
import { go } from './address';

export interface Column<Row> {
  readonly label: string;
  /** "figure" sets it to the right, and "wide" leaves it out on a phone. */
  readonly style?: string;
  /** What the address calls it, if the table can be sorted by it. */
  readonly field?: string;
  cell(row: Row): ComponentChildren;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** A column's field, led by "-" for largest first. */
  readonly sort?: string;
  /** A heading goes above each run of rows for which this gives the same. */
  readonly groupOf?: (row: Row) => string;
  /** How many rows to show until all are asked for. */
  readonly limit?: number;
}

/** The first cell heads its row. A wide table scrolls sideways, by keyboard too. */
export function Table<Row>({ label, columns, rows, sort, groupOf, limit = Infinity }: TableProps<Row>): JSX.Element {
  const [all, setAll] = useState(false);
  const groups = new Map<string | undefined, Row[]>();
  for (const row of all ? rows : rows.slice(0, limit)) {
    const title = groupOf?.(row);
    groups
      .set(title, groups.get(title) ?? [])
      .get(title)
      ?.push(row);
  }
  return (
    <>
      <div class="scroller" role="group" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading key={column.label} column={column} sort={sort} />
              ))}
            </tr>
          </thead>
          {[...groups].map(([title, members]) => (
            <tbody key={title}>
              {title && (
                <tr class="group">
                  <th scope="rowgroup" colSpan={columns.length}>
                    {title}
                  </th>
                </tr>
              )}
              {members.map((row) => (
                <tr>
                  {columns.map(({ style, cell }, at) =>
                    at === 0 ? (
                      <th scope="row" class={style}>
                        {cell(row)}
                      </th>
                    ) : (
                      <td class={style}>{cell(row)}</td>
                    ),
                  )}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
      {rows.length > limit && (
        <p class="quiet">
          <button type="button" onClick={() => setAll(!all)}>
            {all ? `Show the first ${limit}` : `Show all ${fixed(rows.length, 0)}`}
          </button>
        </p>
      )}
    </>
  );
}

function Heading<Row>({ column: { label, style, field }, sort }: { column: Column<Row>; sort?: string }): JSX.Element {
  if (!field) return <th class={style}>{label}</th>;
  const order = sort === field ? 'ascending' : sort === `-${field}` ? 'descending' : undefined;
  const descend = order ? order === 'ascending' : style?.includes('figure');
  return (
    <th class={style} aria-sort={order}>
      <button type="button" onClick={() => go({ sort: descend ? `-${field}` : field })}>
        {label}
      </button>
    </th>
  );
}
