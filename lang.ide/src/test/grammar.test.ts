// Runs the TextMate grammar on the engine that VS Code uses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const FILE = "src/main/vscode/taut.tmLanguage.json";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(readFileSync(FILE, "utf8"), FILE)),
}).loadGrammar("source.taut");

function tokens(line: string, kind: string): string[] {
  return (grammar?.tokenizeLine(line, null).tokens ?? [])
    .filter(({ scopes }) => scopes.at(-1)?.startsWith(kind))
    .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
}

await test("keywords are whole words outside strings and comments", () => {
  const line = `s.t. summed{i in setup}: x['it''s in'] /* var */ <= 1; # set`;
  assert.deepEqual(tokens(line, "keyword.control"), ["s.t."]);
  assert.deepEqual(tokens(line, "keyword.other"), ["in"]);
  assert.deepEqual(tokens(line, "string"), ["'it''s in'"]);
});

await test("a range is not a decimal point", () => {
  assert.deepEqual(tokens("1..20 x2 .5 3.e-4", "constant"), ["1", "20", ".5", "3.e-4"]);
});

await test("curves and implications have their own operators", () => {
  const line = "on = 1 ==> <<1; 2, 3>> x <= piecewise((0, first)) y[next(t)]";
  assert.deepEqual(tokens(line, "keyword.operator"), ["=", "==>", "<<", ">>", "<="]);
  assert.deepEqual(tokens(line, "support"), ["piecewise", "next"]);
});
