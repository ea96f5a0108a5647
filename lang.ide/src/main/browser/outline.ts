import { codeFolding, foldGutter, foldKeymap, foldService } from "@codemirror/language";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { DocumentSymbol, FoldingRange, Location } from "vscode-languageserver-types";
import { button, byId, count, element } from "./dom";
import type { OpenFile, Workspace } from "./workspace";

const MOST_LISTED = 2000;

/** The text's own colours, for the protocol's kinds of symbol. */
const TOKENS: Record<number, string> = { 10: "type", 13: "variable", 14: "property" };

const setFolds = StateEffect.define<Map<number, number>>();

/** From the end of a fold's first line to the end of its last. */
const folds = StateField.define<Map<number, number>>({
  create: () => new Map(),
  update: (known, { effects, docChanged, changes }) =>
    effects.find((effect): effect is StateEffect<Map<number, number>> => effect.is(setFolds))?.value ??
    (docChanged ? new Map([...known].map(([from, to]) => [changes.mapPos(from, 1), changes.mapPos(to)])) : known),
});

export const folding: Extension = [
  folds,
  codeFolding(),
  foldService.of((state, _start, from) => {
    const to = state.field(folds).get(from) ?? from;
    return to > from ? { from, to } : null;
  }),
  foldGutter({ foldingChanged: ({ startState, state }) => startState.field(folds) !== state.field(folds) }),
  keymap.of(foldKeymap),
];

/** Fetches a file's declarations and the stretches that fold. */
export async function outline(workspace: Workspace, file: OpenFile): Promise<void> {
  const [symbols, ranges] = await Promise.all([
    workspace.ask<DocumentSymbol[]>(file, "documentSymbol"),
    workspace.ask<FoldingRange[]>(file, "foldingRange"),
  ]);
  if (!symbols || !ranges || file !== workspace.current) return;
  const { doc } = file.state;
  const endOf = (line: number) => doc.line(Math.min(line + 1, doc.lines)).to;
  workspace.update(file, {
    effects: setFolds.of(new Map(ranges.map((range) => [endOf(range.startLine), endOf(range.endLine)]))),
  });
  const entries = symbols.slice(0, MOST_LISTED).map(({ name, detail = "", kind, selectionRange: range }) => {
    const entry = button(`token-${TOKENS[kind] ?? "function"}`, name, () => workspace.reveal({ uri: file.uri, range }));
    entry.title = detail;
    return element("li", "", entry);
  });
  byId("outline").replaceChildren(...entries);
  byId("outline-pane").hidden = entries.length === 0;
}

/** Lists the uses of a name in place of the problems, until that is closed or the text is edited. */
export function listReferences(workspace: Workspace, name: string, places: Location[]): void {
  const entries = places.slice(0, MOST_LISTED).map((place) => {
    const file = workspace.nameOf(place.uri);
    const line = place.range.start.line + 1;
    const text = workspace.files.get(file)?.state.doc.line(line).text.trim() ?? "";
    return element(
      "li",
      "",
      button("link", `${file}:${String(line)}`, () => workspace.reveal(place)),
      element("code", "", text.slice(0, 200)),
    );
  });
  byId("references-title").textContent = `${count(places.length, "reference")} to ${name}`;
  byId("references").replaceChildren(...entries);
  showReferences(true);
}

export function showReferences(isShown: boolean): void {
  byId("references-pane").hidden = !isShown;
  byId("problems-pane").hidden = isShown;
}
