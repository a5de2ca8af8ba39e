import { forceCollide, forceSimulation } from "d3-force";
import { type Adjacency, adjacencyOf, type Graph, type Positions, SPACING } from "../../../graph/graph.ts";
import { seededRandom } from "../../../linalg/random.ts";
import { boundsOf } from "./view.ts";

const MAX_PIVOTS = 250;
const EPOCHS = 40;
/** The least distance between two vertices, and the side of the square that each needs on average. */
const CLEARANCE = 0.55 * SPACING;
const ROOM = 0.7 * SPACING;

interface Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Distances in edges from one vertex to all. */
interface Pivot {
  readonly vertex: number;
  readonly distance: Int32Array;
}

/** Places vertices so that distances on the page follow distances in the graph, and none overlap. */
export function layOut(graph: Graph): Positions {
  const adjacency = adjacencyOf(graph);
  const { order } = adjacency;
  const random = seededRandom(1);
  const pivots = shuffled([...graph.labels.keys()], random)
    .slice(0, MAX_PIVOTS)
    .map((vertex) => ({ vertex, distance: distancesFrom(adjacency, vertex) }));
  const tries = Array.from({ length: order <= 100 ? 8 : 1 }, () => descend(graph, pivots, random));
  const stresses = tries.map((layout) => stressOf(layout, pivots));
  return separated(upright(tries[stresses.indexOf(Math.min(...stresses))]));
}

/** Vertices of other components count as a little farther than the farthest. */
function distancesFrom({ order, start, neighbour }: Adjacency, source: number): Int32Array {
  const distance = new Int32Array(order).fill(-1);
  distance[source] = 0;
  const queue = [source];
  for (const u of queue) {
    for (let p = start[u]; p < start[u + 1]; p++) {
      if (distance[neighbour[p]] >= 0) continue;
      distance[neighbour[p]] = distance[u] + 1;
      queue.push(neighbour[p]);
    }
  }
  const apart = Math.max(distance[queue[queue.length - 1]] + 1, Math.round(Math.sqrt(order) / 2), 2);
  return distance.map((value) => (value < 0 ? apart : value));
}

/** Stochastic gradient descent on the stress Σ (‖p_u − p_v‖ − d_uv)² / d_uv², over edges and pivots. */
function descend({ labels, from, to }: Graph, pivots: Pivot[], random: () => number): Layout {
  const order = labels.length;
  const [x, y] = [0, 1].map(() => Float64Array.from(labels, random));
  const pull = (v: number, toward: number, wanted: number, rate: number): void => {
    const dx = x[v] - x[toward];
    const dy = y[v] - y[toward];
    const step = Math.min(1, rate / wanted ** 2) * (1 - wanted / (Math.sqrt(dx * dx + dy * dy) + 1e-9));
    x[v] -= step * dx;
    y[v] -= step * dy;
  };
  const longest = pivots.reduce((most, { distance }) => distance.reduce((a, b) => Math.max(a, b), most), 1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const rate = longest ** 2 * (0.003 / longest ** 2) ** (epoch / (EPOCHS - 1));
    for (const { vertex, distance } of shuffled(pivots, random)) {
      for (let v = 0; v < order; v++) if (v !== vertex) pull(v, vertex, distance[v], rate);
    }
    if (pivots.length === order) continue;
    const share = (rate * pivots.length) / order;
    for (let k = 0; k < from.length; k++) {
      pull(from[k], to[k], 1, Math.min(0.5, share));
      pull(to[k], from[k], 1, Math.min(0.5, share));
    }
  }
  return { x, y };
}

function stressOf({ x, y }: Layout, pivots: readonly Pivot[]): number {
  let stress = 0;
  for (const { vertex, distance } of pivots) {
    distance.forEach((wanted, v) => {
      if (wanted > 0) stress += (Math.hypot(x[v] - x[vertex], y[v] - y[vertex]) / wanted - 1) ** 2;
    });
  }
  return stress;
}

/** The rotation with the smallest bounding box, lying on its long side. */
function upright({ x, y }: Layout): Positions {
  const turns = Array.from({ length: 90 }, (_, step) => {
    const [cos, sin] = [Math.cos((step * Math.PI) / 90), Math.sin((step * Math.PI) / 90)];
    const positions = {
      x: Array.from(x, (_, v) => cos * x[v] - sin * y[v]),
      y: Array.from(x, (_, v) => sin * x[v] + cos * y[v]),
    };
    const { width, height } = boundsOf(positions);
    return { positions, cost: width + 1.05 * height };
  });
  return turns.reduce((best, turn) => (turn.cost < best.cost ? turn : best)).positions;
}

/** Scales up until there is room for all, and pushes apart those that still touch. */
function separated(positions: Positions): Positions {
  const { x, y } = positions;
  const { centre } = boundsOf(positions);
  // Twice the span of the middle half, which a few stragglers do not widen.
  const [width, height] = [x, y].map((axis) => {
    const sorted = Float64Array.from(axis).sort();
    return 2 * (sorted[Math.floor(0.75 * axis.length)] - sorted[Math.floor(0.25 * axis.length)]);
  });
  const roomy = ROOM * Math.sqrt(x.length / (Math.max(1, width) * Math.max(1, height)));
  const scale = Math.max(roomy, x.length <= 30 ? 1.7 * SPACING : SPACING);
  const nodes = x.map((_, v) => ({ x: (x[v] - centre.x) * scale, y: (y[v] - centre.y) * scale }));
  forceSimulation(nodes)
    .force("collide", forceCollide(CLEARANCE / 2))
    .stop()
    .tick(40);
  return { x: nodes.map((node) => Math.round(node.x) + 0), y: nodes.map((node) => Math.round(node.y) + 0) };
}

function shuffled<Item>(items: Item[], random: () => number): Item[] {
  for (let last = items.length - 1; last > 0; last--) {
    const pick = Math.floor(random() * (last + 1));
    [items[last], items[pick]] = [items[pick], items[last]];
  }
  return items;
}
