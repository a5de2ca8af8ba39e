import { Check, CircleDashed, Loader, Pause, TriangleAlert, X } from "lucide-react";
import type { ReactElement } from "react";
import type { Tone } from "./verdict-text.ts";

const ICONS: Record<Tone, ReactElement> = {
  good: <Check />,
  warn: <TriangleAlert />,
  bad: <X />,
  busy: <Loader />,
  paused: <Pause />,
  idle: <CircleDashed />,
};

export function Pill({ tone, children }: { readonly tone: Tone; readonly children: string }): ReactElement {
  return (
    <strong className="pill" data-tone={tone}>
      <span className={tone === "busy" ? "spin" : undefined}>{ICONS[tone]}</span>
      {children}
    </strong>
  );
}
