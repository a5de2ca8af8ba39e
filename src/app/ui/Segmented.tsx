import { RadioGroup } from "radix-ui";
import type { ReactElement } from "react";

interface SegmentedProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly { value: Value; label: string; title?: string }[];
  onChange(value: NoInfer<Value>): void;
}

/** A row of radio buttons that looks like one switch. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={props.label}
      value={props.value}
      onValueChange={(value) => props.onChange(value as Value)}
    >
      {props.options.map(({ value, label, title }) => (
        <RadioGroup.Item key={value} value={value} title={title}>
          {label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
