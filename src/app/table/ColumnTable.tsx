import type { ReactElement } from "react";
import type { Columns, TablePreview } from "../../formats/graph/read.ts";

type Role = keyof Columns;

const ROLES: Record<Role, string> = { source: "One end", target: "Other end", weight: "Weight" };

function roleOf(columns: Columns, column: number): Role | undefined {
  return (Object.keys(ROLES) as Role[]).find((role) => columns[role] === column);
}

/** An edge needs both its ends, so an end that loses its column takes the one just left, or else a free one. */
export function withRole(columns: Columns, column: number, role: Role | undefined, width: number): Columns {
  const displaced = roleOf(columns, column);
  const next: Partial<Record<Role, number>> = { ...columns };
  if (displaced) next[displaced] = displaced === "weight" ? undefined : role && columns[role];
  if (role) next[role] = column;
  const free = [...Array(width).keys()].find((k) => !Object.values(next).includes(k) && k !== column);
  const { source = free, target = free, weight } = next;
  return source === undefined || target === undefined ? columns : { source, target, weight };
}

interface ColumnTableProps {
  readonly table: TablePreview;
  onChange(columns: Columns): void;
}

/** The first rows of a table, with what each column is taken for. */
export function ColumnTable({ table: { rows, header, columns }, onChange }: ColumnTableProps): ReactElement {
  const all = [...rows[0].fields.keys()];
  return (
    <div className="column-table">
      <table aria-label="The first rows">
        <thead>
          <tr>
            <th className="muted">Line</th>
            {all.map((k) => (
              <th key={k}>
                <select
                  className="field"
                  aria-label={`Column ${k + 1}`}
                  value={roleOf(columns, k) ?? ""}
                  onChange={({ target }) =>
                    onChange(withRole(columns, k, (target.value as Role) || undefined, all.length))
                  }
                >
                  {Object.entries({ ...ROLES, "": "Not used" }).map(([role, label]) => (
                    <option key={role} value={role}>
                      {label}
                    </option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="mono">
          {rows.map(({ line, fields }, row) => (
            <tr key={line} className={header && row === 0 ? "names" : undefined}>
              <td>{line}</td>
              {all.map((k) => (
                <td key={k} data-role={roleOf(columns, k)}>
                  {fields[k]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
