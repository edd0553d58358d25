import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Figure } from "../records/common";
import { figure } from "../text/figures";

/** Number and text columns can be sorted, and others if they define `order`. Only columns of kind "prose" wrap. */
export type Column<Row> = { title: string } & (
  | { number: (row: Row) => Figure | undefined; write?: (value: Figure | undefined) => ComponentChildren }
  | { text: (row: Row) => string }
  | Omit<FullColumn<Row>, "title">
);

interface FullColumn<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  order?: (row: Row) => string | Figure | undefined;
  kind?: "number" | "prose";
}

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  columns: (Column<Row> | false)[];
  isMarked?: (row: Row) => boolean;
  /** The text that a long table is searched by. */
  searchText?: (row: Row) => string;
  firstRows?: number;
}

const moreRows = 200;
const collator = new Intl.Collator("en", { numeric: true });

export function Table<Row>({ label, rows, columns, isMarked, searchText, firstRows = 25 }: Props<Row>) {
  const [sorting, setSorting] = useState<{ title: string; isRising: boolean }>();
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(firstRows);

  const present = columns.filter((column) => column !== false).map(toFullColumn<Row>);
  const found = searchText ? rows.filter((row) => searchText(row).toLowerCase().includes(search.toLowerCase())) : rows;
  const sorted = sort(found, present.find((column) => column.title === sorting?.title)?.order, sorting?.isRising);

  const heading = ({ title, order, kind }: FullColumn<Row>) => {
    const isRising = sorting?.title === title ? sorting.isRising : undefined;
    const direction = isRising === undefined ? undefined : isRising ? "ascending" : "descending";

    return (
      <th key={title} scope="col" class={kind} aria-sort={direction}>
        {order && rows.length > 2 ? <button onClick={() => setSorting({ title, isRising: !isRising })}>{title}</button> : title}
      </th>
    );
  };

  return (
    <>
      {searchText && rows.length > firstRows && (
        <input
          type="search"
          placeholder="Search"
          aria-label={`Search: ${label}`}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <div class="table" role="group" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>{present.map(heading)}</tr>
          </thead>
          <tbody>
            {sorted.slice(0, limit).map((row, index) => (
              <tr key={index} class={isMarked?.(row) ? "marked" : undefined}>
                {present.map(({ title, cell, kind }) => (
                  <td key={title} class={kind}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {search !== "" && sorted.length === 0 && <p class="muted">Nothing matches.</p>}
      {sorted.length > limit && (
        <button class="button more" onClick={() => setLimit(limit + moreRows)}>
          Show {figure(Math.min(moreRows, sorted.length - limit))} more
        </button>
      )}
    </>
  );
}

function toFullColumn<Row>(column: Column<Row>): FullColumn<Row> {
  if ("number" in column) {
    const { title, number, write = figure } = column;
    return { title, cell: (row) => write(number(row)), order: number, kind: "number" };
  }

  return "text" in column ? { title: column.title, cell: column.text, order: column.text } : column;
}

function sort<Row>(rows: readonly Row[], order: FullColumn<Row>["order"], isRising = true): readonly Row[] {
  const compare = (first: string | number, second: string | number) =>
    typeof first === "number" && typeof second === "number" ? first - second : collator.compare(String(first), String(second));
  const lowest = -Number.MAX_VALUE;

  return order ? [...rows].sort((a, b) => (isRising ? 1 : -1) * compare(order(a) ?? lowest, order(b) ?? lowest)) : rows;
}
