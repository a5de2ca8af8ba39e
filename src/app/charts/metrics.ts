/** What each chart shows, which depends on the method. */
import type { MethodName } from "../../solver/options.ts";

export const METHOD_NAMES: Record<MethodName, string> = {
  "dual-scaling": "Dual scaling",
  "primal-dual": "Primal-dual",
  "low-rank": "Low rank",
  splitting: "Splitting",
};

export interface Metric {
  readonly key: "mu" | "gap" | "step" | "centrality" | "infeasibility";
  readonly title: string;
  /** For where the title does not fit. */
  readonly short: string;
  readonly meaning: string;
  /** What stands in place of the plot, where the method has no such quantity. */
  readonly absence?: string;
}

export const CHARTS = ["mu", "gap", "step", "centrality"] as const;
export type ChartName = (typeof CHARTS)[number];

const GAP: Metric = {
  key: "gap",
  title: "Duality gap",
  short: "Gap",
  meaning:
    "The distance between the primal and dual objectives, relative to their size, as the method estimates it. The run ends when it meets the tolerance. The error then measured on your data is marked beside it, and that decides the status.",
};

export const METRICS: Record<MethodName, Record<ChartName, Metric>> = {
  "dual-scaling": {
    mu: {
      key: "mu",
      title: "Barrier parameter μ",
      short: "μ",
      meaning:
        "The weight of the barrier that keeps S positive definite. Each μ names one point of the central path, and the path ends at the optimum as μ falls to 0.",
    },
    gap: GAP,
    step: {
      key: "step",
      title: "Step length",
      short: "Step",
      meaning:
        "The fraction of the Newton step that was taken. The edge of the cone and the trust radius cut it short. A predictor aims far ahead and takes a small fraction, and correctors take more as they near the path.",
    },
    centrality: {
      key: "centrality",
      title: "Centrality ‖P‖",
      short: "‖P‖",
      meaning:
        "The length of the Newton step in the local norm, which is the distance from the point of the path being aimed at. It jumps when a predictor lowers μ, and falls as the correctors catch up.",
    },
  },
  "primal-dual": {
    mu: {
      key: "mu",
      title: "Complementarity μ",
      short: "μ",
      meaning: "X • S divided by the order of the matrices. It is 0 at the optimum.",
    },
    gap: GAP,
    step: {
      key: "step",
      title: "Step length",
      short: "Step",
      meaning: "X and S each take a fraction of their Newton step. This is the smaller of the two.",
    },
    centrality: {
      key: "infeasibility",
      title: "Dual residual",
      short: "Residual",
      meaning: "How far S still is from the matrix that y defines. A full step makes it 0.",
    },
  },
  "low-rank": {
    mu: {
      key: "mu",
      title: "Gap per row μ",
      short: "μ",
      meaning: "The gap divided by the order of X. There is no barrier, but this compares with one's weight.",
    },
    gap: GAP,
    step: {
      key: "step",
      title: "Step in trust region",
      short: "Step share",
      meaning: "The step's length as a share of the trust region. At 1, the region has cut it short.",
    },
    centrality: {
      key: "centrality",
      title: "Gradient norm",
      short: "Gradient",
      meaning: "How steeply the objective can still improve by moving V, where X = VV′.",
    },
  },
  splitting: {
    mu: {
      key: "mu",
      title: "Barrier parameter μ",
      short: "μ",
      meaning:
        "Splitting keeps X and S complementary, on the edge of the cone, so it has no μ and no central path. It is the equations that hold only in the end.",
      absence: "Splitting has no μ and no central path",
    },
    gap: GAP,
    step: {
      key: "centrality",
      title: "Primal residual",
      short: "X residual",
      meaning: "How far X still is from meeting its equations, on data scaled to unit size.",
    },
    centrality: {
      key: "infeasibility",
      title: "Dual residual",
      short: "Residual",
      meaning: "How far S still is from the matrix that y defines.",
    },
  },
};

/** μ and the gap say where a run has got to, so any two methods can be compared on them. */
export function isProgress(chart: ChartName): boolean {
  return chart === "mu" || chart === "gap";
}

/** A chart's heading over a run of these methods, such as "‖P‖, then residual". */
export function headingOf(chart: ChartName, methods: readonly MethodName[]): Omit<Metric, "key"> {
  const all = methods.map((method) => METRICS[method][chart]);
  const metrics = all.every(({ absence }) => absence) ? all : all.filter(({ absence }) => !absence);
  const [short, ...later] = new Set(metrics.map((metric) => metric.short));
  const meaning = [...new Set(metrics.map((metric) => metric.meaning))].join("\n\n");
  if (later.length === 0) return { ...metrics[0], meaning };
  const title = [short, ...later.map((name) => name.replace(/^\w/, (c) => c.toLowerCase()))].join(", then ");
  return { title, short: title, meaning };
}
