import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTree } from "../../../../packages/kicad/test/read-tree.js";
import { Desktop } from "./desktop.js";

export const FOOTPRINTS = "/usr/share/kicad/footprints";

const ATTEMPTS = 3;
/** KiCad 6 has no command line. Binding its actions to a key spares us walking its menus. */
const HOTKEY = "F9";
const EMPTY_BOARD = `(kicad_pcb (version 20211014) (generator pcbnew) (general (thickness 1.6)) (paper "A4")
  (layers (0 "F.Cu" signal) (31 "B.Cu" signal)) (net 0 ""))`;

/** Enough settings that KiCad asks no first-run questions. */
function configure(folder: string): void {
  const libraries = ["Inductor_SMD", "Capacitor_SMD", "Resistor_SMD"].map(
    (name) => `(lib (name ${name}) (type KiCad) (uri ${FOOTPRINTS}/${name}.pretty) (options "") (descr ""))`,
  );
  const actions = ["eeschema.EditorControl.exportNetlist", "pcbnew.EditorControl.importNetlist"];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "kicad_common.json"), "{}");
  writeFileSync(join(folder, "sym-lib-table"), "(sym_lib_table)");
  writeFileSync(join(folder, "fp-lib-table"), `(fp_lib_table ${libraries.join(" ")})`);
  writeFileSync(join(folder, "user.hotkeys"), actions.map((action) => `${action}\t${HOTKEY}\n`).join(""));
}

/** Runs a job with a new display and home folder, and starts afresh if the GUI goes astray. */
async function withKicad(job: (desktop: Desktop, home: string) => Promise<string>): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const home = mkdtempSync(join(tmpdir(), "dualmatch-kicad-"));
    configure(join(home, "config", "6.0"));
    const desktop = new Desktop({
      PATH: process.env.PATH,
      HOME: home,
      TMPDIR: home,
      KICAD_CONFIG_HOME: join(home, "config"),
      LC_ALL: "C.UTF-8",
      NO_AT_BRIDGE: "1",
    });
    try {
      await desktop.start();
      return await job(desktop, home);
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
      console.error(`Starting KiCad again: ${error instanceof Error ? error.message : error}`);
    } finally {
      await desktop.stop();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}

/** Whether KiCad has finished writing a file, in place of the text that it had before. */
function isWritten(path: string, before = ""): boolean {
  try {
    const text = existsSync(path) ? readFileSync(path, "utf8") : before;
    return text !== before && readTree(text).children.length > 0;
  } catch {
    return false;
  }
}

function openDialog(desktop: Desktop, dialog: string, action: () => Promise<void>): Promise<void> {
  return desktop.until(`the ${dialog} dialog`, () => desktop.shows(dialog), action);
}

/** Opens a schematic in KiCad's schematic editor, and returns the netlist that KiCad exports. */
export function exportNetlist(schematic: string): Promise<string> {
  return withKicad(async (desktop, home) => {
    // The editor's title names the file only once it has loaded.
    const editor = "^sheet .*Schematic Editor";
    const netlist = join(home, "sheet.net");
    writeFileSync(join(home, "sheet.kicad_sch"), schematic);
    await desktop.launch("eeschema", [join(home, "sheet.kicad_sch")]);
    await desktop.until("an open schematic", () => desktop.shows(editor));
    await openDialog(desktop, "Export Netlist", () => desktop.clickAndPress(editor, HOTKEY));
    await openDialog(desktop, "Save Netlist", () => desktop.press("Export Netlist", "Return"));
    await desktop.until(
      "a netlist",
      () => isWritten(netlist),
      () => desktop.press("Save Netlist", "Return"),
    );
    return readFileSync(netlist, "utf8");
  });
}

/** Imports a netlist into an empty board in KiCad's PCB editor, and returns the board that it saves. */
export function importNetlist(netlist: string): Promise<string> {
  return withKicad(async (desktop, home) => {
    const editor = "board .*PCB Editor";
    const dialog = "Import Netlist";
    const board = join(home, "board.kicad_pcb");
    writeFileSync(board, EMPTY_BOARD);
    writeFileSync(join(home, "board.net"), netlist);
    const project = { meta: { version: 1 }, pcbnew: { last_paths: { netlist: "board.net" } } };
    writeFileSync(join(home, "board.kicad_pro"), JSON.stringify(project));
    await desktop.launch("pcbnew", [board]);
    await desktop.until("an open board", () => desktop.shows(editor));
    await openDialog(desktop, dialog, () => desktop.clickAndPress(editor, HOTKEY));
    // "Update PCB" is third from last in the tab order. An asterisk in the title marks a changed board.
    await desktop.press(dialog, "shift+Tab", "shift+Tab", "shift+Tab");
    await desktop.until(
      "a changed board",
      () => desktop.shows(`^[*]${editor}`),
      () => desktop.press(dialog, "space"),
    );
    await desktop.until(
      "a closed dialog",
      async () => !(await desktop.shows(dialog)),
      () => desktop.press(dialog, "Escape"),
    );
    // The new footprints follow the pointer until the click puts them down.
    await desktop.until(
      "a saved board",
      () => isWritten(board, EMPTY_BOARD),
      () => desktop.clickAndPress(editor, "ctrl+s"),
    );
    return readFileSync(board, "utf8");
  });
}
