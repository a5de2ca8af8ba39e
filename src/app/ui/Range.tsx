import type { ComponentProps, CSSProperties, ReactElement } from "react";

interface RangeProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly min: number;
  readonly max: number;
  readonly value: number;
  onChange(value: number): void;
}

/** The browser's own slider, with its track filled up to the thumb. */
export function Range({ onChange, ...rest }: RangeProps): ReactElement {
  const style = { "--filled": (rest.value - rest.min) / (rest.max - rest.min) } as CSSProperties;
  return (
    <input
      type="range"
      className="range"
      style={style}
      onChange={({ target }) => onChange(target.valueAsNumber)}
      {...rest}
    />
  );
}
