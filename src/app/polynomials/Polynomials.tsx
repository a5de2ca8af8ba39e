/** What an answer says of polynomials: their picture, their values, their squares and the exact certificate. */
import { lazy, type ReactElement } from "react";
import type {
  IdentityText,
  NamedPolynomials,
  Picture,
  PolynomialAnswer,
} from "../../model/polynomials/answer/answer.ts";
import { ChartCard } from "../charts/plot/ChartCard.tsx";
import { Paged } from "../model/Paged.tsx";
import type { Run } from "../store/runs.ts";
import { counted } from "../ui/numbers.ts";
import { ExactCertificate } from "./ExactCertificate.tsx";
import { Formula, subscripted } from "./Formula.tsx";
import { figure } from "./numbers.ts";
import "./polynomials.css";

const Curve = lazy(() => import("./Curve.tsx"));
const LevelSets = lazy(() => import("./LevelSets.tsx"));

function PictureCard({ picture }: { readonly picture: Picture }): ReactElement {
  const { line, names, bound, points, value, sense, inequalities, equations } = picture;
  // Beside a value of 0, the digits of a bound are the solver's error.
  const isNoise = value === 0 && Math.abs(bound?.value ?? 0) < 1e-5;
  const limit = bound && `${bound.kind === "lower" ? "≥" : "≤"} ${figure(bound.value, isNoise ? 2 : 8)}`;
  const word = sense === "minimize" ? "lowest" : "highest";
  const found =
    value === null
      ? ""
      : ` The ${word} value found is ${figure(value)}, at ${counted(points.length, "point")}.`;
  const legend = [
    names.length === 1
      ? "The dashed line is the bound."
      : `It is ${sense === "minimize" ? "lower" : "higher"} where the colour is stronger.`,
    inequalities.length + equations.length > 0 ? "What lies outside the region is faint." : "",
    points.length > 0 ? `The dots are the ${word} points found.` : "",
  ];
  return (
    <div className={names.length === 1 ? "picture-of-one" : "picture-of-two"}>
      <ChartCard
        title={`The polynomial of line ${line}`}
        value={limit ?? undefined}
        meaning={legend.filter(Boolean).join(" ")}
        summary={`A polynomial in ${names.map(subscripted).join(" and ")}${limit ? `, which is ${limit}` : ""}.${found}`}
      >
        {names.length === 1 ? <Curve picture={picture} /> : <LevelSets picture={picture} />}
      </ChartCard>
    </div>
  );
}

function Named({ named: { name, entries } }: { readonly named: NamedPolynomials }): ReactElement {
  const isColumn = entries[0]?.length === 1;
  const all = entries.flatMap((row, i) =>
    row.map(
      (text, j) =>
        `${name}${isColumn ? (entries.length > 1 ? `(${i + 1})` : "") : `(${i + 1},${j + 1})`} = ${text}`,
    ),
  );
  return (
    <Paged length={all.length}>
      {(count) =>
        all.slice(0, count).map((text) => (
          <p key={text}>
            <Formula text={text} />
          </p>
        ))
      }
    </Paged>
  );
}

function Identity({ identity: { line, left, right } }: { readonly identity: IdentityText }): ReactElement {
  const terms = (right.length > 0 ? right : ["0"]).map((text, k) => `${k === 0 ? "≈" : "+"} ${text}`);
  return (
    <div className="identity">
      <small className="muted">Line {line}</small>
      <p>
        <Formula text={left} />
      </p>
      <Paged length={terms.length}>
        {(count) =>
          [...new Set(terms.slice(0, count))].map((text) => (
            <p key={text} className="summand">
              <Formula text={text} />
            </p>
          ))
        }
      </Paged>
    </div>
  );
}

/** What goes above the variables: the unknown polynomials, and the pictures. */
export function Polynomials({
  answer: { named, pictures },
}: {
  readonly answer: PolynomialAnswer;
}): ReactElement {
  return (
    <>
      {named.length > 0 && (
        <section className="polynomials" aria-label="Polynomials">
          <h3>Polynomials</h3>
          <div className="sheet">
            {named.map((each) => (
              <Named key={each.name} named={each} />
            ))}
          </div>
        </section>
      )}
      {pictures.length > 0 && (
        <div className="polynomial-pictures">
          {[...pictures.entries()].map(([k, picture]) => (
            <PictureCard key={k} picture={picture} />
          ))}
        </div>
      )}
    </>
  );
}

export function SumsOfSquares({
  run,
  answer: { identities },
}: {
  readonly run: Run;
  readonly answer: PolynomialAnswer;
}): ReactElement | null {
  if (identities.length === 0) return null;
  return (
    <section className="polynomials" aria-label="Sums of squares">
      <h3>Sums of squares</h3>
      <ExactCertificate key={run.id} run={run} />
      <Paged length={identities.length}>
        {(count) =>
          [...identities.slice(0, count).entries()].map(([k, identity]) => (
            <Identity key={k} identity={identity} />
          ))
        }
      </Paged>
    </section>
  );
}
