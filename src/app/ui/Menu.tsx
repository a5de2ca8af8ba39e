import { ChevronDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Button } from "./Button.tsx";

interface MenuProps {
  readonly label: string;
  readonly align?: "start" | "end";
  readonly className?: string;
  readonly children: ReactNode;
}

export function Menu({ label, align = "start", className = "", children }: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button>
          <span>{label}</span>
          <ChevronDown className="chevron" />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={`menu ${className}`}
          align={align}
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuGroup({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Group className="menu-group" aria-label={label}>
      <DropdownMenu.Label className="menu-label">{label}</DropdownMenu.Label>
      {children}
    </DropdownMenu.Group>
  );
}

interface MenuItemProps {
  readonly label: string;
  readonly detail?: string;
  readonly aside?: string;
  readonly disabled?: boolean;
  onSelect(): void;
}

export function MenuItem({ label, detail, aside, disabled, onSelect }: MenuItemProps): ReactElement {
  return (
    <DropdownMenu.Item
      className="menu-item"
      disabled={disabled}
      textValue={label}
      onSelect={() => onSelect()}
    >
      <span>{label}</span>
      {aside && <small className="aside">{aside}</small>}
      {detail && <small>{detail}</small>}
    </DropdownMenu.Item>
  );
}
