import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "../ui/Button.tsx";
import { grouped } from "../ui/numbers.ts";

const FIRST_PAGE = 40;

/** Draws the start of a long list, and more on request. */
export function Paged({
  length,
  children,
}: {
  length: number;
  children(count: number): ReactNode;
}): ReactElement {
  const [count, setCount] = useState(FIRST_PAGE);
  return (
    <>
      {children(count)}
      {count < length && (
        <Button small className="more" onClick={() => setCount(5 * count)}>
          Show more of the {grouped(length)}
        </Button>
      )}
    </>
  );
}
