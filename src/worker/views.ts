/** What the worker does for the Geometry and Matrices views, whose code is fetched when first wanted. */

import type { Host } from "../linalg/host.ts";
import type { Problem } from "../problem/problem.ts";
import { asSdpa } from "../problem/sdpa-form.ts";
import type { Options } from "../solver/options.ts";
import type { Iteration } from "../solver/result.ts";
import type { Geometry } from "./geometry/geometry.ts";
import type { Calls, Course, Source, Subject } from "./messages.ts";
import type { RunStep } from "./progress.ts";
import { load } from "./reading.ts";
import { Session } from "./session.ts";

interface Study {
  readonly problem: Problem;
  geometry?: Geometry;
}

export function createViews(): Pick<Calls, "scene" | "typeset"> {
  let latest: { readonly key: number; readonly study: Promise<Study> } | undefined;
  const studyOf = ({ key, source }: Subject): Promise<Study> => {
    if (latest?.key !== key)
      latest = { key, study: load(source).then(({ problem }) => ({ problem: asSdpa(problem) })) };
    return latest.study;
  };
  return {
    async scene(subject, request) {
      const [study, { Geometry }] = await Promise.all([studyOf(subject), import("./geometry/geometry.ts")]);
      study.geometry ??= new Geometry(study.problem);
      return study.geometry.scene(request);
    },
    typeset: async (subject, wanted, y) =>
      (await import("./typeset.ts")).typeset((await studyOf(subject)).problem, wanted, y),
  };
}

export async function rehearse(host: Host, source: Source, options: Partial<Options>): Promise<Course> {
  const steps: RunStep[] = [];
  const iterations: Iteration[] = [];
  const session = new Session(host, (progress) => {
    if ("steps" in progress) steps.push(...progress.steps);
    if ("iteration" in progress) iterations.push(progress.iteration);
  });
  session.setPace("run");
  const answer = await session.solve(source, options);
  return { steps, iterations, status: answer?.result.status };
}
