// Installs the built extension in a real VS Code, the code-server on the PATH, and drives it in Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { after, afterEach, before, test } from "node:test";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "./chromium";

const FILES = {
  "work/plan.mod": `var chairs >= 0; # seats
var desks >= 0;
maximize profit: 30 * chairs + 50 * desks;
s.t. wood: chairs + 3 * desks <= 60;
s.t. labour: 2 * chairs + desks <= 40;
s.t. twice: 2 * chairs + 6 * desks <= 130;
`,
  "work/weeks.mod": `set W := 1..5; param need{W};
var make{W} >= 0;
minimize cost: sum{w in W} 3 * make[w];
s.t. meet{w in W}: make[w] >= need[w];
s.t. room: sum{w in W} make[w] <= 300;
`,
  "work/weeks.dat": "param need := 1 41 2 43 3 42 4 45\n5 4400;\n",
  "user/User/settings.json": JSON.stringify({
    "chat.disableAIFeatures": true,
    "extensions.autoCheckUpdates": false,
    "files.autoSave": "off",
    "git.enabled": false,
    "telemetry.telemetryLevel": "off",
    "workbench.enableExperiments": false,
    "workbench.startupEditor": "none",
  }),
};

const home = mkdtempSync(join(tmpdir(), "taut-vscode-"));
let server: ChildProcess | undefined;
let browser: Browser | undefined;
let page: Page;
let pictures = 0;

const see = (selector: string, hasText: string | RegExp) => page.locator(selector, { hasText }).first().waitFor();
const token = (text: string | RegExp) =>
  page.locator(".editor-instance .view-line > span > span", { hasText: text }).first();

async function open(name: string): Promise<void> {
  await page
    .getByRole("treeitem", { name: new RegExp(`^${name}`) })
    .first()
    .dblclick();
  await see(".tab.active", name);
}

async function run(command: string): Promise<void> {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${command}`);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first().click();
}

async function quickFix(line: number, column: number, title: RegExp): Promise<void> {
  await page.keyboard.press("Control+g");
  await page.locator(".quick-input-box input").fill(`:${String(line)}:${String(column)}`);
  await page.keyboard.press("Enter");
  await page.locator(".lightBulbWidget, [class*='codicon-gutter-lightbulb']").first().waitFor();
  await page.keyboard.press("Control+.");
  await see(".action-widget .monaco-list-row.focused", title);
  await page.keyboard.press("Enter");
}

before(async () => {
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  const vsix = readdirSync("target").find((name) => name.endsWith(".vsix"));
  assert.ok(vsix, "build the extension first, with `mvn package -DskipTests`");
  // With no gallery, nothing is looked up or downloaded.
  const env = {
    ...process.env,
    PASSWORD: randomUUID(),
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  };
  const options = ["--user-data-dir", join(home, "user"), "--disable-telemetry", "--disable-update-check"];
  execFileSync("code-server", [...options, "--install-extension", join("target", vsix)], { env });
  const serving = ["--bind-addr", "127.0.0.1:0", "--disable-proxy", "--disable-workspace-trust", join(home, "work")];
  const started = spawn("code-server", [...options, ...serving], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  server = started;
  let address: string | undefined;
  for await (const line of createInterface(started.stdout)) {
    address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) break;
  }
  assert.ok(address, "code-server did not start");
  started.stdout.resume();
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  page.setDefaultTimeout(90_000);
  await page.goto(address);
  await page.locator("input[type=password]").fill(env.PASSWORD);
  await page.keyboard.press("Enter");
});

afterEach(() => page.screenshot({ path: `target/vscode-${String(++pictures)}.png` }));

after(async () => {
  await browser?.close();
  if (server?.pid && server.exitCode === null) {
    // The extension's host and Java are in its group.
    process.kill(-server.pid);
    await once(server, "exit");
  }
  rmSync(home, { recursive: true, maxRetries: 5 });
});

void test("keywords, numbers and comments have colours of their own", async () => {
  await open("plan.mod");
  await see(".statusbar", "Taut");
  const colours = await Promise.all(
    [/^maximize$/, /^30$/, /#\sseats$/].map((text) => token(text).evaluate((span) => getComputedStyle(span).color)),
  );
  assert.equal(new Set(colours).size, 3);
});

void test("a redundant constraint gets a warning with its reason, and a quick fix", async () => {
  await page.locator(".squiggly-warning").first().waitFor({ state: "attached" });
  await token("twice").hover();
  await see(".monaco-hover", /twice. is redundant.*wood/);
  await token("twice").click();
  await quickFix(6, 7, /^Delete/);
  await token("twice").waitFor({ state: "detached" });
  await page.locator(".squiggly-warning").first().waitFor({ state: "detached" });
});

void test("the code lens solves the unsaved text", async () => {
  await page.locator(".codelens-decoration a", { hasText: "Solve" }).click();
  await see(".panel .view-line", /Optimal:\sprofit\s=\s1160/);
  await see(".panel .view-line", /wood\s+60\s+dual\s14/);
});

void test("a typo is marked in the data file, and its repair lets the model solve", async () => {
  await open("weeks.dat");
  await page.locator(".squiggly-error").first().waitFor({ state: "attached" });
  await token("4400").hover();
  await see(".monaco-hover", /need\[5]. is 4400, about 100 times/);
  await token("4400").click();
  await quickFix(2, 4, /^Change .?need\[5].? to 44/);
  await page.locator(".squiggly-error").first().waitFor({ state: "detached" });
  await run("Taut: Solve");
  await see(".panel .view-line", /Optimal:\scost\s=\s645/);
});
