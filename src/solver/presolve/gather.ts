// One block for each kind of vector cone, in the registry's order, so that the methods loop over rows and not over blocks.
import { type BlockKind, CONES } from "../../cones/registry.ts";
import { blockEntries } from "../../problem/builder.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { type Reduction, unchanged } from "./reduction.ts";

/** A matrix of order 1 is stored as a diagonal block is. */
function kindOf(block: Block): BlockKind {
  return isMatrix(block) && block.order === 1 && block.rankOne.length === 0 ? "diagonal" : block.kind;
}

function joinedCones(parts: readonly Block[]): Pick<Block, "starts" | "parameters"> {
  const count = parts.reduce((sum, { starts }) => sum + (starts ? starts.length - 1 : 0), 0);
  const [starts, parameters] = [new Int32Array(count + 1), new Float64Array(count)];
  let cone = 0;
  for (const part of parts) {
    const first = starts[cone];
    parameters.set(part.parameters ?? [], cone);
    for (let k = 1; part.starts && k < part.starts.length; k++) starts[++cone] = first + part.starts[k];
  }
  return { ...(parts[0].starts && { starts }), ...(parts[0].parameters && { parameters }) };
}

/** The rows of the parts one after another, with the entries merged by a counting sort on their matrices. */
function joined(kind: BlockKind, parts: readonly Block[], m: number): Block {
  if (parts.length === 1 && parts[0].kind === kind) return parts[0];
  const next = new Int32Array(m + 2);
  for (const { matrix } of parts) for (let e = 0; e < matrix.length; e++) next[matrix[e] + 1]++;
  for (let k = 0; k <= m; k++) next[k + 1] += next[k];
  const { matrix, row, value } = blockEntries(next[m + 1]);
  let order = 0;
  for (const part of parts) {
    for (let e = 0; e < part.value.length; e++) {
      const place = next[part.matrix[e]]++;
      matrix[place] = part.matrix[e];
      row[place] = order + part.row[e];
      value[place] = part.value[e];
    }
    order += part.order;
  }
  return { kind, order, ...joinedCones(parts), matrix, row, column: row, value, rankOne: [] };
}

export function gatherBlocks(problem: Problem): Reduction {
  const { b, blocks } = problem;
  const groups = (Object.keys(CONES) as BlockKind[]).flatMap((kind) => {
    const members = [...blocks.keys()].filter((k) => kindOf(blocks[k]) === kind && blocks[k].order > 0);
    const lists = isMatrix({ kind }) ? members.map((k) => [k]) : [members];
    return lists.filter(({ length }) => length > 0).map((list) => ({ kind, list }));
  });
  const gathered = groups.map(({ kind, list }) =>
    joined(
      kind,
      list.map((k) => blocks[k]),
      b.length,
    ),
  );
  if (gathered.length === blocks.length && gathered.every((block, k) => block === blocks[k]))
    return unchanged(problem);
  return {
    ...unchanged({ ...problem, blocks: gathered }),
    restoreX(X) {
      const whole = Array<Float64Array>(blocks.length).fill(new Float64Array());
      groups.forEach(({ list }, group) => {
        let end = 0;
        for (const k of list) {
          end += blocks[k].order;
          whole[k] = list.length === 1 ? X[group] : X[group].subarray(end - blocks[k].order, end);
        }
      });
      return whole;
    },
  };
}
