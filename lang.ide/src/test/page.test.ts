// Drives the real `taut edit` in Chromium. TAUT_COMMAND is the command that starts Taut, as a JSON array.
import assert from "node:assert/strict";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "./chromium";

const PLAN = `var chairs >= 0;
var desks >= 0;
maximize profit: 30 * chairs + 50 * desks;
s.t. wood: chairs + 3 * desks <= 60;
s.t. labour: 2 * chairs + desks <= 40;
`;

const folder = mkdtempSync(join(tmpdir(), "taut-page-"));
const faults: string[] = [];
let taut: ChildProcess | undefined;
let browser: Browser | undefined;
let page: Page;

const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
const read = (name: string) => readFileSync(join(folder, name), "utf8");
const press = (name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
const see = (selector: string, hasText: string | RegExp) => page.locator(selector, { hasText }).first().waitFor();

async function open(name: string): Promise<void> {
  await page.locator("#files button", { hasText: name }).click();
  await see("#title", name);
}

async function append(text: string): Promise<void> {
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.insertText(text);
}

before(async () => {
  for (const name of ["a.mod", "shared.mod", "words.mod"]) write(name, PLAN);
  write(
    "weeks.mod",
    "set W := 1..5; param need{W}; param price;\nvar make{W} >= 0;\nminimize cost: sum{w in W} price * make[w];\n" +
      "s.t. meet{w in W}: make[w] >= need[w];\ns.t. room: sum{w in W} make[w] <= 300;\n",
  );
  write("weeks.dat", "param price := 3;\nparam need := 1 41 2 43 3 42 4 45\n");
  write(
    "power.mod",
    `set YEARS; set PLANTS;
param demand{YEARS};
param cost{PLANTS}; param size{PLANTS};
var make{YEARS, p in PLANTS} >= 0;
minimize total:
  sum{y in YEARS, p in PLANTS} cost[p] * make[y, p];
s.t. meet{y in YEARS}: sum{p in PLANTS} make[y, p] >= demand[y];
s.t. limit{y in YEARS, p in PLANTS}: make[y, p] <= size[p];
`,
  );
  write(
    "power.dat",
    "set YEARS := 2030 2031 2032;\nparam: PLANTS: cost size := wind 1 30 '<b>gas' 5 40;\nparam demand := 2030 30 2031 40 2032 50;\n",
  );
  write("sized.mod", "param n;\nvar x >= 0, <= n;\nmaximize z: x;\n");
  write("sized.dat", "param n := 4;\n");
  write("bent.mod", "var x{1..2} >= 0, <= 7;\nminimize z: sum{i in 1..2} <<2 * i; -3, 1>> x[i];\n");
  write("endless.mod", "param n := sum{i in 1..1e6} sum{j in 1..1e6} (i + j) mod 7;\nvar x <= n;\nmaximize z: x;\n");
  write(
    "<b>marked.mod",
    `set S := {'<b>bold</b>'};\nvar x{S} >= 0, <= 1; # <b>note</b>\nmaximize z: sum{s in S} x[s];\ns.t. c{s in S}: x[s] <= 2;\nprintf '<b>said</b>';\n`,
  );
  const [program = "", ...options] = JSON.parse(process.env.TAUT_COMMAND ?? '["../taut"]') as string[];
  const started = spawn(program, [...options, "edit", folder, "--no-browser"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  taut = started;
  const greeting = once(started.stdout, "data");
  browser = await launchChromium();
  page = await browser.newPage();
  const address = /http:\S+/.exec(String(await greeting))?.[0] ?? "";
  page.on("pageerror", (fault) => faults.push(fault.message));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(`fetched ${request.url()}`));
  await page.goto(`${address}#a.mod`);
});

afterEach(() => assert.deepEqual(faults.splice(0), []));

after(async () => {
  taut?.kill();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

void test("a redundant constraint gets a warning with its reason, and a fix; then the model solves", async () => {
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.type("s.t. twice: 2 * chairs + 6 * desks <= 130;");
  await see("#problems .message", /twice is redundant.*wood/);
  await see("#problems .reasons", "wood");
  await see(".cm-lintRange-warning.dead", "twice");
  await see("#matrix", "3 rows, 2 columns, 6 nonzeros");
  await press(/^Delete/);
  await see("#matrix", "2 rows, 2 columns, 4 nonzeros");
  assert.doesNotMatch(await page.locator("main").innerText(), /twice/);
  await press("Solve");
  await see("#solution .summary", /Optimal.*1160/);
  assert.deepEqual(await page.locator("#solution tr", { hasText: "wood" }).locator("td").allInnerTexts(), [
    "wood",
    "60",
    "14",
  ]);
  assert.equal(read("a.mod"), PLAN);
});

void test("names are completed, described and renamed", async () => {
  await open("words.mod");
  await append("s.t. few: ");
  await page.keyboard.type("des");
  await page.locator(".cm-tooltip-autocomplete li", { hasText: "desks" }).click();
  await page.keyboard.type(" <= 9;");
  await page.locator(".cm-line", { hasText: "few: desks <= 9;" }).locator(".token-variable").hover();
  await see(".hover pre", "var desks >= 0;");
  await page.locator(".token-variable", { hasText: "desks" }).last().click();
  await page.keyboard.press("F2");
  await page.locator("dialog input").fill("tables");
  await page.keyboard.press("Enter");
  await see(".cm-line", "wood: chairs + 3 * tables");
});

void test("a curve is plotted on hover, with the solution's point", async () => {
  await open("bent.mod");
  await press("Solve");
  await see("#solution", "z = -18");
  await page.locator(".token-variable").last().hover();
  await see(".curve figcaption", "x[1] is -6 at 2");
  assert.equal(await page.locator(".curve .solved").count(), 1);
  await press("›");
  await see(".curve figcaption", "x[2] is -12 at 4");
});

/** How many pixels of the chart in a view have each of the first colours. */
function painted(view: string): Promise<number[]> {
  return page.locator(`${view} canvas`).evaluate((canvas: HTMLCanvasElement) => {
    const plotted = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new Uint32Array(plotted?.data.buffer ?? new ArrayBuffer(0));
    return [0xffd8783b, 0xff1e8ae0].map((colour) => pixels.filter((pixel) => pixel === colour).length);
  });
}

const rows = async (view: string) =>
  (await page.locator(`${view} tbody tr`).allInnerTexts()).map((row) => row.replace(/\s+/g, " ").trim());
const tab = (name: string) => page.getByRole("tab", { name }).click();
const chart = (name: string) => page.getByRole("img", { name, exact: true }).waitFor();

void test("a declaration's results are filtered, and charted over one index stacked by another", async () => {
  await open("power.mod");
  await press("Solve");
  await see("#solution .summary", "Optimal");
  await tab("Results");
  await chart("make over YEARS: wind; <b>gas");
  assert.deepEqual(await rows("#results"), [
    "2030 wind 30 0",
    "2031 wind 30 0",
    "2031 <b>gas 10 0",
    "2032 wind 30 0",
    "2032 <b>gas 20 0",
  ]);
  const [wind = 0, gas = 1] = await painted("#results");
  assert.ok(Math.abs(wind / gas - 90 / 30) < 0.2, `the areas are ${String(wind)} and ${String(gas)}`);
  await page.getByLabel("Filter PLANTS").fill("GAS");
  await see(".tally", "2 rows of 6");
  await page.locator("#results").getByLabel("Show zeros").check();
  await see(".tally", "3 rows of 6");
  await page.getByLabel("Filter PLANTS").fill("");
  await page.getByLabel("Over", { exact: true }).selectOption("PLANTS");
  await page.getByLabel("Stacked by").selectOption("YEARS");
  await chart("make over PLANTS: 2030; 2031; 2032");
  await page.getByLabel("Declaration").selectOption("meet (3 of 3 nonzero)");
  await chart("meet over YEARS");
  assert.deepEqual((await rows("#results")).slice(1), ["2031 40 5", "2032 50 5"]);
  assert.equal(await page.locator("b").count(), 0);
});

void test("a sweep gives a curve and a table, and names a mistake", async () => {
  await open("power.mod");
  await tab("Sweep");
  await page.getByLabel("Vary").fill("dmand=1,2");
  await press("Run");
  await see("#sweep .error", /dmand.*demand/);
  await page.getByLabel("Vary").fill("demand[2032]=50,60,500");
  await page.getByLabel("Show", { exact: true }).fill("make[2032,wind]");
  await press("Run");
  await chart("objective over demand[2032]");
  const [first, second, third = ""] = await rows("#sweep");
  assert.deepEqual([first, second], ["50 optimal 240 30", "60 optimal 290 30"]);
  assert.match(third, /^500 infeasible suspect: demand\[2032] = 500/);
  assert.ok(((await painted("#sweep"))[0] ?? 0) > 50);
  await page.getByLabel("A curve for each").fill("cost*=1,2");
  await page.keyboard.press("Enter");
  await chart("objective over demand[2032]: cost*= 1; cost*= 2");
  await page.getByLabel("Draw").selectOption("make[2032,wind]");
  await chart("make[2032,wind] over demand[2032]: cost*= 1; cost*= 2");
});

void test("the outline and the references lead to their places, and a statement folds", async () => {
  await open("power.mod");
  await page.locator("#outline button", { hasText: "demand" }).click();
  await see(".cm-activeLine", "param demand");
  await page.keyboard.press("Shift+F12");
  await see("#references-title", "3 references to demand");
  await press("power.dat:3");
  await see(".cm-activeLine", "param demand := 2030");
  await press("Close");
  await open("power.mod");
  await page.locator(".cm-foldGutter [title='Fold line']:visible").click();
  await see(".cm-foldPlaceholder", "…");
  assert.doesNotMatch(await page.locator(".cm-content").innerText(), /cost\[p] \*/);
});

void test("saving asks before it overwrites a change made outside", async () => {
  await open("shared.mod");
  await append("# mine\n");
  write("shared.mod", `${PLAN}# theirs\n`);
  await page.keyboard.press("Control+s");
  await see("dialog", "was changed outside");
  assert.equal(read("shared.mod"), `${PLAN}# theirs\n`);
  await press("Overwrite it");
  await see("#title", /^shared\.mod$/);
  assert.equal(read("shared.mod"), `${PLAN}# mine\n`);
  write("shared.mod", `${PLAN}# later\n`);
  await see(".cm-line", "# later");
});

void test("an error in data that changed on the disk leads to the data file", async () => {
  await open("sized.mod");
  write("sized.dat", "\nparam m := 4;\n");
  await press("sized.dat:2");
  await see(".cm-lintRange-error", "m");
});

void test("a typo in the data gets a marker and a repair; then the solve ranks the data", async () => {
  await open("weeks.dat");
  await append("5 4400;");
  await see("#problems .message", /no plan is feasible.*\s+need\[5\] is 4400, about 100 times/);
  await see(".cm-lintRange-error", /^4400$/);
  await see("#problems .reasons", "room");
  await page.getByRole("button", { name: "Change need[5] to 44", exact: true }).first().click();
  await see(".cm-line", /^5 44;$/);
  await press("Solve");
  await see("#solution .summary", /Optimal.*645/);
  assert.deepEqual(await page.locator(".ranking tr").nth(1).locator("td").allInnerTexts(), ["price", "215", "6.45"]);
  await page.locator(".cm-line").first().getByText("3").hover();
  await see(".hover", "Slope 215");
});

void test("what a model says stays text", async () => {
  await open("<b>marked.mod");
  await see("#problems", "<b>bold</b>");
  await press("Solve");
  await see("#solution td", "<b>bold</b>");
  await see("#solution pre", "<b>said</b>");
  await page.locator(".cm-content .token-variable").first().hover();
  await see(".hover", "<b>note</b>");
  assert.equal(await page.locator("b").count(), 0);
});

void test("a new file is formatted, and exists once it is saved", async () => {
  await press("New");
  await page.locator("dialog input").fill("more/é (1).mod");
  await page.keyboard.press("Enter");
  await see("#title", "é (1).mod");
  await append("var   x>=0;\nparam idle;");
  await see("#problems", "more/é (1).mod:2");
  await press("Format");
  await see(".cm-line", /^var x >= 0;$/);
  assert.equal(existsSync(join(folder, "more")), false);
  await press("Save");
  await see("#title", /^é/);
  assert.match(read("more/é (1).mod"), /^var x >= 0;\n/);
});

void test("a page that lost its server keeps its edits, and reconnects", async () => {
  await open("a.mod");
  await page.route("**/sessions/*", (route) => route.abort());
  await append("param forgotten;");
  await see("#offline", "not answering");
  await page.unrouteAll();
  await press("Reconnect");
  await see("#problems", "forgotten");
});

void test("a solve can be cancelled", async () => {
  await open("endless.mod");
  await press("Solve");
  await press("Cancel");
  await see("#solution .summary", "Cancelled");
});
