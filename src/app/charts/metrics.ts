export interface Metric {
  readonly key: "mu" | "gap" | "step" | "centrality";
  readonly title: string;
  readonly meaning: string;
}

export const METRICS: readonly Metric[] = [
  {
    key: "mu",
    title: "Barrier parameter μ",
    meaning:
      "The weight of the barrier that keeps S positive definite. Each μ names one point of the central path, and the path ends at the optimum as μ falls to 0.",
  },
  {
    key: "gap",
    title: "Duality gap",
    meaning:
      "The distance between the primal and dual objectives, relative to their size. The optimum lies between them, and the run ends when the gap meets the tolerance.",
  },
  {
    key: "step",
    title: "Step length",
    meaning:
      "The fraction of the Newton step that was taken. The edge of the cone and the trust radius cut it short. A small fraction is normal when μ is lowered boldly, since the whole step is then very long.",
  },
  {
    key: "centrality",
    title: "Centrality ‖P‖",
    meaning:
      "The length of the Newton step in the local norm, which is the distance from the point of the path being aimed at. Below 1, the step also yields a feasible X.",
  },
];
