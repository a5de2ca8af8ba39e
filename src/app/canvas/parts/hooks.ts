import { useEffect, useState } from "react";
import { useTheme } from "../../ui/theme.ts";
import { currentPalette, type Palette } from "../painting/scene.ts";

/** A new object whenever a canvas must be painted afresh: the theme has changed, or a font has arrived. */
export function usePalette(): Palette {
  const [palette, setPalette] = useState(currentPalette);
  useEffect(() => {
    const refresh = (): void => setPalette(currentPalette());
    const unsubscribe = useTheme.subscribe(refresh);
    document.fonts.addEventListener("loadingdone", refresh);
    return () => {
      unsubscribe();
      document.fonts.removeEventListener("loadingdone", refresh);
    };
  }, []);
  return palette;
}

/** True only once `flag` has been true for a while, so that a brief spell does not flicker. */
export function useLasting(flag: boolean, milliseconds: number): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!flag) return;
    const timer = setTimeout(setLasted, milliseconds, true);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [flag, milliseconds]);
  return flag && lasted;
}
