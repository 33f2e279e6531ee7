import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeDeck } from "@dualmatch/spice";
import type { Verification } from "@dualmatch/verify";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { expect, test } from "vitest";
import { LOSSY, wants } from "./spice-verify-cases.js";

const PAGE = `<!doctype html><script type="module">
import { createVerifier } from "@dualmatch/verify";
const verifier = createVerifier();
globalThis.verify = (deck) => verifier.verify(deck).catch((error) => error.name + ": " + error.message);
</script>`;

/** A project of one page that depends on the verifier. */
function createProject(): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "dualmatch-page-")));
  mkdirSync(join(root, "node_modules/@dualmatch"), { recursive: true });
  symlinkSync(
    fileURLToPath(new URL("../../packages/verify", import.meta.url)),
    join(root, "node_modules/@dualmatch/verify"),
  );
  writeFileSync(join(root, "index.html"), PAGE);
  return root;
}

test.runIf(wants("chromium"))(
  "a Vite page loads the engine on first use, verifies, and survives failures",
  async () => {
    const root = createProject();
    const config = { root, configFile: false, logLevel: "error" } as const;
    await build(config);
    const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage();
      const requests: string[] = [];
      const errors: unknown[] = [];
      page.on("request", (request) => requests.push(request.url()));
      page.on("pageerror", (error) => errors.push(error));
      const engineLoads = (): number =>
        requests.filter((url) => url.includes("ngspice-browser-worker")).length;
      const verify = (deck: string): Promise<Verification | string> =>
        page.evaluate(`verify(${JSON.stringify(deck)})`);
      await page.goto(server.resolvedUrls?.local[0] ?? "", { waitUntil: "networkidle" });
      expect(engineLoads()).toBe(0);

      const design = LOSSY["tabulated parts"];
      const deck = writeDeck(design);
      const goal = { worstGainDb: expect.closeTo(design.networks[0].worstGainDb, 5) };
      expect(await verify(deck)).toMatchObject({ passed: true, goal });
      expect(await verify(deck.replace(" 5.6e-9\n", " 6.2e-9\n"))).toMatchObject({ passed: false });
      expect(engineLoads()).toBe(1);

      expect(await verify(deck.replace(" 5.6e-9\n", " {nothing}\n"))).toMatch(/^SimulationError: .*nothing/);
      expect(await verify(deck)).toMatchObject({ passed: true });
      expect(engineLoads()).toBe(2);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
      await server.close();
      rmSync(root, { recursive: true });
    }
  },
);
