/** "clique" is theta of the complement, which bounds the size of a clique. */
export type RelaxationKind = "maxcut" | "bisection" | "theta" | "clique";

export interface KindSpec {
  readonly name: string;
  readonly formula: string;
  /** What the relaxation is rounded to. */
  readonly solution: "cut" | "bisection" | "independent set" | "clique";
  /** 1 where the best solution is the largest, −1 where it is the smallest. */
  readonly sense: 1 | -1;
}

export const KINDS: Readonly<Record<RelaxationKind, KindSpec>> = {
  maxcut: { name: "Max cut", formula: "maximise ¼ L • X, diag X = 1, X ⪰ 0", solution: "cut", sense: 1 },
  bisection: {
    name: "Bisection",
    formula: "minimise ¼ L • X, diag X = 1, e′Xe = n mod 2, X ⪰ 0",
    solution: "bisection",
    sense: -1,
  },
  theta: {
    name: "Theta",
    formula: "maximise J • X, tr X = 1, Xᵢⱼ = 0 on edges, X ⪰ 0",
    solution: "independent set",
    sense: 1,
  },
  clique: {
    name: "Clique",
    formula: "maximise J • X, tr X = 1, Xᵢⱼ = 0 off edges, X ⪰ 0",
    solution: "clique",
    sense: 1,
  },
};

/** Whether the solution splits the vertices in two, rather than picking some. Only then do weights count. */
export function isPartition(kind: RelaxationKind): kind is "maxcut" | "bisection" {
  return kind === "maxcut" || kind === "bisection";
}

/** The relaxation's m, for a graph of this many vertices and edges. */
export function constraintCount(kind: RelaxationKind, order: number, edges: number): number {
  if (isPartition(kind)) return kind === "bisection" && order > 1 ? order + 1 : order;
  return 1 + (kind === "theta" ? edges : (order * (order - 1)) / 2 - edges);
}
