/** How the window moves: gliding to wherever the picture's subject is, or under the user's hand. */
import { useEffect, useMemo, useRef, useState } from "react";
import { type Box, type Point, pointOf } from "../../../worker/geometry/plane.ts";
import type { Shot } from "../use-shot.ts";
import { closeWindow, type Framing, partWay, wholeWindow, zoomed } from "./framing.ts";

const GLIDE_MS = 320;

export interface Camera {
  /** Undefined once the user has moved the window. */
  readonly framing: Framing | undefined;
  /** Where the window is going, and where it has got to. */
  readonly target: Box | undefined;
  readonly shown: Box | undefined;
  setFraming(framing: Framing): void;
  /** Gives the camera its subject, during a render. */
  frame(shot: Shot): void;
  move(change: (window: Box) => Box): void;
  zoom(factor: number): void;
}

/** A window that outlasts a change of the picture's size: `half` is in variables for each pixel of a side. */
interface Aim extends Box {
  readonly instant?: boolean;
}

function useGlide(target: Box | undefined, instant: boolean): Box | undefined {
  const [passing, setPassing] = useState<Box>();
  const still = instant || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const shown = useRef(target);
  shown.current = still ? target : (passing ?? target);
  useEffect(() => {
    const [from, start] = [shown.current, performance.now()];
    if (!from || !target || from === target) return setPassing(target);
    let request = requestAnimationFrame(function frame() {
      const left = Math.max(0, 1 - (performance.now() - start) / GLIDE_MS) ** 3;
      setPassing(left > 0 ? partWay(from, target, 1 - left) : target);
      if (left > 0) request = requestAnimationFrame(frame);
    });
    return () => cancelAnimationFrame(request);
  }, [target]);
  return shown.current;
}

function times({ centre, half }: Box, size: Point, power: 1 | -1): Box {
  return { centre, half: pointOf((axis) => half[axis] * size[axis] ** power) };
}

export function useCamera(size: Point | undefined): Camera {
  const [framing, setFraming] = useState<Framing | undefined>("whole");
  const [aim, setAim] = useState<Aim>();
  const gliding = useGlide(aim, aim?.instant ?? false);
  const steer = (change: (window: Box) => Box, instant: boolean): void => {
    if (!size) return;
    setFraming(undefined);
    setAim((last) => last && { ...times(change(times(last, size, 1)), size, -1), instant });
  };
  return {
    framing,
    target: useMemo(() => aim && size && times(aim, size, 1), [aim, size]),
    shown: useMemo(() => gliding && size && times(gliding, size, 1), [gliding, size]),
    setFraming,
    frame(shot) {
      if (!framing || !size) return;
      const wanted = times((framing === "whole" ? wholeWindow : closeWindow)(shot, size), size, -1);
      if (JSON.stringify(wanted) !== JSON.stringify(aim)) setAim(wanted);
    },
    move: (change) => steer(change, true),
    zoom: (factor) => steer((window) => zoomed(window, factor), false),
  };
}
