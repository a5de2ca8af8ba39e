import { type ReactElement, type SyntheticEvent, useState } from "react";
import {
  complete,
  cycle,
  grid,
  paley,
  petersen,
  plantedBisection,
  randomGraph,
  torus,
} from "../../../graph/generators.ts";
import type { PlacedGraph } from "../../../graph/graph.ts";
import { InputError } from "../../../problem/errors.ts";
import { Button } from "../../ui/Button.tsx";
import { type Drawing, drawingOf } from "../drawing.ts";

interface Parameter {
  readonly label: string;
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly step?: "any";
}

interface Family {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly make: (...values: number[]) => PlacedGraph;
  readonly title: (...values: number[]) => string;
}

const vertices = (initial: number, min: number, max: number): Parameter => ({
  label: "Vertices",
  initial,
  min,
  max,
});
const chance = (label: string, initial: number): Parameter => ({
  label,
  initial,
  min: 0,
  max: 1,
  step: "any",
});
const sides = (rows: number, columns: number, min: number): Parameter[] => [
  { label: "Rows", initial: rows, min, max: 100 },
  { label: "Columns", initial: columns, min, max: 100 },
];
const SEED: Parameter = { label: "Seed", initial: 1, min: 0, max: 1e9 };

const FAMILIES: readonly Family[] = [
  { name: "Cycle", parameters: [vertices(5, 3, 5000)], make: cycle, title: (n) => `${n}-cycle` },
  {
    name: "Complete",
    parameters: [vertices(6, 1, 500)],
    make: complete,
    title: (n) => `Complete graph on ${n}`,
  },
  { name: "Petersen", parameters: [], make: petersen, title: () => "Petersen graph" },
  { name: "Paley", parameters: [vertices(13, 5, 701)], make: paley, title: (q) => `Paley graph on ${q}` },
  { name: "Grid", parameters: sides(4, 5, 1), make: grid, title: (r, c) => `${r} × ${c} grid` },
  { name: "Torus", parameters: sides(3, 7, 3), make: torus, title: (r, c) => `${r} × ${c} torus` },
  {
    name: "Random",
    parameters: [vertices(16, 1, 2000), chance("Edge probability", 0.25), SEED],
    make: randomGraph,
    title: (n) => `Random graph on ${n}`,
  },
  {
    name: "Planted bisection",
    parameters: [
      vertices(24, 2, 2000),
      chance("Probability within", 0.5),
      chance("Probability across", 0.05),
      SEED,
    ],
    make: plantedBisection,
    title: (n) => `Planted bisection on ${n}`,
  },
];

export default function GenerateForm({
  onMake,
}: {
  readonly onMake: (drawing: Drawing, name: string) => void;
}): ReactElement {
  const [family, setFamily] = useState(FAMILIES[0]);
  const [fault, setFault] = useState("");
  const submit = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const values = family.parameters.map(({ label }) => Number(form.get(label)));
    try {
      onMake(drawingOf(family.make(...values)), family.title(...values));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setFault(error.message);
    }
  };
  return (
    <form onSubmit={submit} onChange={() => setFault("")}>
      <label>
        Family
        <select className="field" onChange={({ target }) => setFamily(FAMILIES[target.selectedIndex])}>
          {FAMILIES.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {family.parameters.map(({ label, initial, ...range }) => (
        <label key={family.name + label}>
          {label}
          <input className="field" type="number" required name={label} defaultValue={initial} {...range} />
        </label>
      ))}
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
      <Button type="submit" variant="primary">
        Create graph
      </Button>
    </form>
  );
}
