import { CircleHelp, Download, FolderOpen, History, Link, Moon, Plus, Sun } from "lucide-react";
import { type ChangeEvent, lazy, type ReactElement, type ReactNode } from "react";
import { EXAMPLES, exampleDocument } from "../examples/catalogue.ts";
import { downloadSolution } from "../export/save.ts";
import { takeFiles } from "../store/data-files.ts";
import { isEmpty, type Mode } from "../store/documents.ts";
import { requestFocus } from "../store/editing.ts";
import { useIsStale, useShownRun } from "../store/runs.ts";
import { showDialog } from "../store/view.ts";
import { blankDocument, openDocument, setMode, shownDocument, useWorkspace } from "../store/workspace.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Guarded } from "../ui/Guarded.tsx";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { toggleTheme, useTheme } from "../ui/theme.ts";
import { DocumentName } from "./DocumentName.tsx";
import { chooseFile, FILE_INPUT_ID } from "./shortcuts.ts";

const ExportItems = lazy(() => import("../export/ExportItems.tsx"));

const MODES: readonly { value: Mode; label: string }[] = [
  { value: "graph", label: "Graph" },
  { value: "sdpa", label: "SDPA" },
  { value: "model", label: "Model" },
];

/** A word where there is room for one, and an icon where there is not. */
function Tool(props: { label: string; icon: ReactNode; disabled?: boolean; onClick(): void }): ReactElement {
  return (
    <Button
      className="collapsible"
      title={props.label}
      disabled={props.disabled}
      onClick={() => props.onClick()}
    >
      {props.icon}
      <span>{props.label}</span>
    </Button>
  );
}

function ExamplesMenu(): ReactElement {
  return (
    <Menu label="Examples" className="examples">
      {MODES.map(({ value, label }) => (
        <MenuGroup key={value} label={label}>
          {EXAMPLES.filter(({ mode }) => mode === value).map((example) => (
            <MenuItem
              key={example.id}
              label={example.name}
              detail={example.summary}
              onSelect={() => openDocument(exampleDocument(example))}
            />
          ))}
        </MenuGroup>
      ))}
    </Menu>
  );
}

function startAfresh(mode: Mode): void {
  openDocument(blankDocument(mode));
  requestFocus(mode);
}

function openChosenFile({ target }: ChangeEvent<HTMLInputElement>): void {
  void takeFiles([...(target.files ?? [])]);
  // Or the same file, changed on disk, could not be chosen again.
  target.value = "";
}

function DownloadButton(): ReactElement {
  const run = useShownRun();
  const stale = useIsStale(run);
  const factorOnly = run?.facts?.factorOnly;
  const label = factorOnly ? "Download factor V" : "Download solution";
  return (
    <Button
      className="download"
      aria-label={label}
      title={factorOnly ? "X is too large to write out, so the file holds V, where X = VV′" : undefined}
      disabled={!run?.answer || stale}
      onClick={downloadSolution}
    >
      <Download />
      <span>{label}</span>
    </Button>
  );
}

export function Header(): ReactElement {
  const mode = useWorkspace((workspace) => workspace.mode);
  const empty = useWorkspace((workspace) => isEmpty(shownDocument(workspace)));
  const dark = useTheme() === "dark";
  return (
    <header className="header">
      <h1>SDP Workbench</h1>
      <Segmented label="Input" value={mode} options={MODES} onChange={setMode} />
      <div className="tools">
        <ExamplesMenu />
        <Tool label="New" icon={<Plus />} onClick={() => startAfresh(mode)} />
        <Tool label="Open file" icon={<FolderOpen />} onClick={chooseFile} />
        <input id={FILE_INPUT_ID} type="file" multiple hidden onChange={openChosenFile} />
        <Tool label="Recent" icon={<History />} onClick={() => showDialog("recent")} />
        <DocumentName />
        <Tool label="Share" icon={<Link />} disabled={empty} onClick={() => showDialog("share")} />
        <Menu label="Export" align="end">
          <Guarded>
            <ExportItems />
          </Guarded>
        </Menu>
        <DownloadButton />
      </div>
      <IconButton variant="quiet" label={dark ? "Light theme" : "Dark theme"} onClick={toggleTheme}>
        {dark ? <Sun /> : <Moon />}
      </IconButton>
      <IconButton variant="quiet" label="Help" onClick={() => showDialog("help")}>
        <CircleHelp />
      </IconButton>
    </header>
  );
}
