import { memo, type ReactElement, useMemo, useRef, useState } from "react";
import type { Axes } from "../../worker/geometry/scene.ts";
import type { StudyProps } from "../store/study.ts";
import { AxisNames, CameraButtons } from "./Controls.tsx";
import { useCamera } from "./camera/use-camera.ts";
import { usePanAndZoom, useSize } from "./camera/use-gestures.ts";
import { ObjectiveArrow } from "./objective/ObjectiveArrow.tsx";
import { gainOf } from "./objective/turning.ts";
import { type Steering, useSteering } from "./objective/use-steering.ts";
import { GridLabels, GridLines } from "./picture/Grid.tsx";
import { Ellipses, Gap, Iterates, Path, Sets } from "./picture/Layers.tsx";
import { Legend } from "./picture/Legend.tsx";
import { StepLengths } from "./picture/StepLengths.tsx";
import { Screen } from "./picture/screen.ts";
import { captionOf, objectiveText } from "./picture/words.ts";
import { type Shot, useShot } from "./use-shot.ts";

const FIRST_AXES: Axes = [0, 1];

function Caption({ shot }: { readonly shot: Shot }): ReactElement {
  const [heading, rest] = captionOf(shot);
  return (
    <p className="geometry-caption">
      <b>{heading}</b> {rest}
    </p>
  );
}

/** A drag moves the arrow before there is a new shot, and meanwhile the picture need not be laid out again. */
const Picture = memo(({ shot, screen, sign }: { shot: Shot; screen: Screen; sign: number }): ReactElement => {
  const layer = { shot, screen };
  return (
    <svg role="img" aria-label="The feasible set, the central path and the solver's steps">
      <GridLines screen={screen} />
      <Sets {...layer} />
      <Gap {...layer} gain={gainOf(shot.scene.objective, shot.axes, sign)} />
      <Ellipses {...layer} />
      <Path {...layer} />
      <Iterates {...layer} />
      <GridLabels screen={screen} />
    </svg>
  );
});

/** The feasible set of a problem that `whyNotDrawn` accepts, and the run's way through it. */
export default function GeometryView(props: StudyProps & { readonly steering?: Steering }): ReactElement {
  const { facts, nameOf, source, steering } = props;
  const sign = facts.objectiveSign;
  const names = useMemo(
    () => Array.from({ length: facts.constraints }, (_, k) => nameOf(k)),
    [facts, nameOf],
  );
  const [chosen, setAxes] = useState(FIRST_AXES);
  const axes = Math.max(...chosen) < names.length ? chosen : FIRST_AXES;
  const [plot, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const size = useSize(plot);
  const trial = useSteering(source, steering);
  const camera = useCamera(size);
  const { value: shot, fault } = useShot(props, trial.source, axes, camera.target);
  if (shot && !trial.dragging) camera.frame(shot);
  usePanAndZoom(svg, camera.move);

  const screen = useMemo(() => camera.shown && size && new Screen(camera.shown, size), [camera.shown, size]);
  const objective = trial.objective ?? shot?.scene.objective;
  const text = objective && objectiveText(objective, axes, names, sign);
  return (
    <section className="geometry" aria-label="Geometry">
      <header>
        <p className="objective">{text}</p>
        <CameraButtons framing={camera.framing} onFrame={camera.setFraming} onZoom={camera.zoom} />
      </header>
      <div ref={plot} className="plane">
        {/* biome-ignore lint/a11y/noSvgWithoutTitle: its two parts have names, and a title would hover over all of it. */}
        <svg ref={svg}>
          {shot && screen && <Picture shot={shot} screen={screen} sign={sign} />}
          {objective && screen && (
            <ObjectiveArrow
              screen={screen}
              gain={gainOf(objective, axes, sign)}
              text={text as string}
              turning={trial.turning(objective, axes, sign)}
            />
          )}
        </svg>
        <AxisNames
          names={names}
          axes={axes}
          onChange={(next) => {
            setAxes(next);
            camera.setFraming(camera.framing ?? "whole");
          }}
        />
        {!shot && (
          <p className="placeholder">{fault ? `The picture could not be drawn. ${fault}` : "Drawing…"}</p>
        )}
      </div>
      <footer>
        {shot && <Legend shot={shot} />}
        {shot && <Caption shot={shot} />}
        {shot && <StepLengths shot={shot} />}
      </footer>
    </section>
  );
}
