import type { ComponentProps, ReactElement } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "primary" | "quiet";
  readonly small?: boolean;
}

export function Button({ variant, small, className, ...rest }: ButtonProps): ReactElement {
  const classes = ["button", variant, small && "small", className].filter(Boolean).join(" ");
  return <button type="button" className={classes} {...rest} />;
}

/** A button that shows only an icon. Its label is both its accessible name and its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { readonly label: string }): ReactElement {
  return <Button className="icon" aria-label={label} title={label} {...rest} />;
}
