import { Maximize2 } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Dialog } from "../../ui/Dialog.tsx";
import { Guarded } from "../../ui/Guarded.tsx";

interface ChartCardProps {
  readonly title: string;
  /** For where the title does not fit. */
  readonly short?: string;
  readonly meaning?: string;
  /** A figure beside the title. */
  readonly value?: string;
  /** The plot in words, for those who cannot see it. */
  readonly summary: string;
  /** The plot, which may be lazy: its frame has the right size meanwhile. */
  readonly children: ReactNode;
  /** Stands under the enlarged plot. */
  readonly foot?: ReactNode;
}

/** A plot under its title, `--chart-height` high. A click on either enlarges it. */
export function ChartCard(props: ChartCardProps): ReactElement {
  const { title, short = title, meaning, value, summary, children, foot } = props;
  const [enlarged, setEnlarged] = useState(false);
  const plot = (
    <div className="plot" role="img" aria-label={summary}>
      <Guarded>{children}</Guarded>
    </div>
  );
  return (
    <>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the click of the caption's button arrives here too */}
      <figure className="card chart" aria-label={title} onClick={() => setEnlarged(true)}>
        <figcaption title={meaning}>
          <button type="button" aria-label={`Enlarge ${title}`}>
            <span className="full">{title}</span>
            <span className="short">{short}</span>
            <Maximize2 />
          </button>
          <span className="mono muted">{value}</span>
        </figcaption>
        {plot}
      </figure>
      {enlarged && (
        <Dialog wide title={title} onClose={() => setEnlarged(false)}>
          <div className="enlarged-chart">
            {plot}
            {foot}
            {meaning && <p className="muted">{meaning}</p>}
          </div>
        </Dialog>
      )}
    </>
  );
}
