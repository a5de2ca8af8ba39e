import { create } from "zustand";

export type Theme = "light" | "dark";

const STORAGE_KEY = "sdp-workbench.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function systemTheme(): Theme {
  return systemIsDark.matches ? "dark" : "light";
}

function preferredTheme(): Theme {
  try {
    const chosen = localStorage.getItem(STORAGE_KEY);
    return chosen === "light" || chosen === "dark" ? chosen : systemTheme();
  } catch {
    return systemTheme();
  }
}

/** The theme in force. The CSS variables have already changed when a subscriber hears of it. */
export const useTheme = create<Theme>(preferredTheme);

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme(): void {
  const theme = useTheme.getState() === "dark" ? "light" : "dark";
  apply(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

apply(preferredTheme());
systemIsDark.addEventListener("change", () => apply(preferredTheme()));
