import { type RefObject, useEffectEvent, useLayoutEffect } from "react";

/** Reports an element's size in CSS pixels, at once and whenever it changes. */
export function useResize(
  element: RefObject<HTMLElement | null>,
  onResize: (size: { width: number; height: number }) => void,
): void {
  const report = useEffectEvent(onResize);
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const measure = (): void => report({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
}
