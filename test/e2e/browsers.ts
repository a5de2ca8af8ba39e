import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function findProgram(setting: string, names: string[], usualPlaces: string[]): string | undefined {
  const given = process.env[setting];
  if (given && !existsSync(given)) throw new Error(`${setting} is ${given}, but there is no such file.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return given || [...onPath, ...usualPlaces].find((path) => existsSync(path));
}

export const CHROMIUM = {
  name: "Chrome or Chromium",
  remedy: "Install it (Debian: apt-get install chromium), or set CHROME_PATH to its program.",
  path: findProgram(
    "CHROME_PATH",
    ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"],
    [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    ],
  ),
};

export const FIREFOX = {
  name: "Firefox",
  remedy: "Install it (Debian: apt-get install firefox-esr), or set FIREFOX_PATH to its program.",
  path: findProgram(
    "FIREFOX_PATH",
    ["firefox-esr", "firefox"],
    ["/Applications/Firefox.app/Contents/MacOS/firefox", "C:\\Program Files\\Mozilla Firefox\\firefox.exe"],
  ),
};
