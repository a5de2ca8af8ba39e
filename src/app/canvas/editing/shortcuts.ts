import { COMMANDS } from "./commands.ts";

/** The canvas's gestures and keys, for the shortcuts sheet. */
export const CANVAS_SHORTCUTS: readonly { readonly keys: string; readonly does: string }[] = [
  { keys: "Click", does: "Add a vertex, or select a vertex or edge; with Shift, add it to the selection" },
  { keys: "Drag", does: "Move a vertex; from its rim, or onto another vertex, join them; elsewhere, pan" },
  { keys: "Shift+Drag", does: "Select the vertices in a box" },
  { keys: "Double-click", does: "Set an edge's weight, or rename a vertex" },
  { keys: "Wheel / Pinch", does: "Zoom" },
  ...Object.values(COMMANDS).map(({ keys, does }) => ({ keys, does })),
];
