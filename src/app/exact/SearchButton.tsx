import { BadgeCheck, Search, Square } from "lucide-react";
import type { ReactElement } from "react";
import { KINDS } from "../../graph/kinds.ts";
import { useIsStale, useShownRun } from "../store/runs.ts";
import { Button } from "../ui/Button.tsx";
import { searchOnOffer } from "./search-text.ts";
import { SEARCH_SECONDS, startSearch, stopSearch } from "./searching.ts";

/** Where a gap remains, this starts a search, and stops it. */
export function SearchButton(): ReactElement | null {
  const run = useShownRun();
  const stale = useIsStale(run);
  const aim = run && searchOnOffer(run);
  const rounded = run?.answer?.rounded;
  if (!aim || !rounded || stale) return null;
  if (run.search?.isActive) {
    return (
      <Button small className="search-button" onClick={stopSearch}>
        <Square />
        Stop searching
      </Button>
    );
  }
  const { solution } = KINDS[rounded.kind];
  const start = (): void => void startSearch(aim);
  return aim === "proof" ? (
    <Button
      small
      className="search-button"
      variant="primary"
      title={`Search until no better ${solution} can exist`}
      onClick={start}
    >
      <BadgeCheck />
      Prove it
    </Button>
  ) : (
    <Button small className="search-button" title={`Search for ${SEARCH_SECONDS} seconds`} onClick={start}>
      <Search />
      Search for a better {solution}
    </Button>
  );
}
