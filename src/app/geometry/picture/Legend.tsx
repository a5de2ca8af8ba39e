import type { ReactElement } from "react";
import type { Shot } from "../use-shot.ts";
import { drawnGap, drawnRadius } from "./Layers.tsx";

const SHAPES = {
  area: "M1,2h14v8h-14Z",
  line: "M0,6H16",
  oval: "M1,6a7,4 0 1 0 14,0a7,4 0 1 0 -14,0",
  dot: "M4.75,6a3.25,3.25 0 1 0 6.5,0a3.25,3.25 0 1 0 -6.5,0",
  speck: "M5.75,6a2.25,2.25 0 1 0 4.5,0a2.25,2.25 0 1 0 -4.5,0",
};

/** Each mark's class, shape, name and meaning. */
const MARKS = {
  feasible: ["area", "Feasible set", "Where every constraint holds, so that S(x) is positive semidefinite"],
  "block-sets": ["area", "Each block alone", "The feasible set is where all of these overlap"],
  inflated: ["area", "Inflated set", "It shrinks to the feasible set as r falls to 0"],
  "central-path": [
    "line",
    "Central path",
    "For each μ, the best trade of objective against distance from the boundary",
  ],
  target: ["dot", "Centre for μ", "The point of the central path that the step aimed at"],
  predictors: ["dot", "Predictor", "A Newton step, which needs a new factorisation"],
  correctors: ["speck", "Corrector", "A cheaper step, which reuses the last factorisation"],
  ellipse: ["oval", "Local norm", "The points one unit away. This ellipse always fits inside the set"],
  trust: ["oval", "Trust region", "The next step may go no further"],
  gap: ["area", "Duality gap", "From the point's own objective to the solver's bound on the optimum"],
} as const;

/** Only what is in the picture. */
export function Legend({ shot }: { readonly shot: Shot }): ReactElement {
  const { scene, at } = shot;
  const shown: Record<keyof typeof MARKS, unknown> = {
    feasible: scene.set,
    "block-sets": !scene.set && scene.blocks.length,
    inflated: scene.inflated && scene.inflated.shift > scene.negligible,
    "central-path": scene.path?.length,
    target: scene.target,
    predictors: at >= 0,
    correctors: at >= 0,
    ellipse: scene.ellipse,
    trust: drawnRadius(shot),
    gap: drawnGap(shot) !== undefined,
  };
  return (
    <ul className="geometry-legend" aria-label="Legend" data-kind={scene.set ? undefined : "empty"}>
      {Object.entries(MARKS)
        .filter(([mark]) => shown[mark as keyof typeof MARKS])
        .map(([mark, [shape, name, meaning]]) => (
          <li key={mark} title={meaning}>
            <svg viewBox="0 0 16 12" aria-hidden="true">
              <path className={mark} d={SHAPES[shape]} />
            </svg>
            {mark === "feasible" && scene.objective.length > 2 ? "Slice through the point" : name}
          </li>
        ))}
    </ul>
  );
}
