import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { forEachDiagnostic } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { CompletionItem, Location, MarkupContent, TextEdit, WorkspaceEdit } from "vscode-languageserver-types";
import { plot, type Curve } from "./curves";
import { ask, element } from "./dom";
import { listReferences } from "./outline";
import { positionOf } from "./positions";
import type { Workspace } from "./workspace";

/** CodeMirror's icons for the protocol's kinds of completion. */
const ICONS: Record<number, string> = {
  2: "method",
  3: "function",
  6: "variable",
  10: "property",
  13: "enum",
  14: "keyword",
  21: "constant",
  25: "type",
};

/** Completion, hover, go to definition, references, rename and format. */
export class Features {
  constructor(private readonly workspace: Workspace) {}

  extension(): Extension {
    const start = (action: () => Promise<void>) => () => (void action(), true);
    return [
      autocompletion({ override: [(context) => this.complete(context)] }),
      hoverTooltip((_view, offset) => this.hover(offset), { hideOnChange: true }),
      keymap.of([
        { key: "F12", run: start(() => this.goToDefinition(this.cursor())) },
        { key: "Shift-F12", run: start(() => this.findReferences()) },
        { key: "F2", run: start(() => this.rename()) },
        { key: "Shift-Alt-f", run: start(() => this.format()) },
      ]),
      EditorView.domEventHandlers({
        mousedown: (event, view) => {
          const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
          if (offset !== null) void this.goToDefinition(offset);
          return offset !== null;
        },
      }),
    ];
  }

  async format(): Promise<void> {
    const file = this.workspace.current;
    if (!file) return;
    const options = { tabSize: 2, insertSpaces: true };
    this.workspace.edit(file, (await this.workspace.ask<TextEdit[]>(file, "formatting", { options })) ?? []);
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[A-Za-z_]\w*/);
    const isInText = context.tokenBefore(["comment", "literal"]) !== null;
    if (!context.explicit && (!word || isInText)) return null;
    const items = (await this.askAt<CompletionItem[]>("completion", context.pos)) ?? [];
    const options = items.map(({ label, detail = "", kind = 1 }) => ({ label, detail, type: ICONS[kind] ?? "text" }));
    return { from: word?.from ?? context.pos, options, validFor: /^\w*$/ };
  }

  private async hover(offset: number): Promise<Tooltip | null> {
    // The brackets of a curve and the arrow of an implication are no words.
    const word = this.workspace.view.state.wordAt(offset) ?? { from: offset, to: offset };
    const [hover, curves] = await Promise.all([
      this.askAt<{ contents: MarkupContent }>("hover", offset),
      this.curvesAt(offset),
    ]);
    if (!hover) return null;
    const dom = element("div", "hover", ...rendered(hover.contents.value), ...(curves.length ? [plot(curves)] : []));
    // On a marked name, the findings' own tooltip already has their messages.
    forEachDiagnostic(this.workspace.view.state, (_mark, from, to) => {
      if (from <= offset && offset <= to) dom.classList.add("marked");
    });
    return { pos: word.from, end: word.to, create: () => ({ dom }) };
  }

  private async curvesAt(offset: number): Promise<Curve[]> {
    const file = this.workspace.current;
    if (!file) return [];
    const where = { ...file.id, position: positionOf(file.state.doc, offset) };
    return (await this.workspace.connection.command<Curve[]>("taut.curves", where)) ?? [];
  }

  private async goToDefinition(offset: number): Promise<void> {
    const [place] = (await this.askAt<Location[]>("definition", offset)) ?? [];
    if (place) await this.workspace.reveal(place);
  }

  private async findReferences(): Promise<void> {
    const { state } = this.workspace.view;
    const word = state.wordAt(this.cursor());
    const places =
      word && (await this.askAt<Location[]>("references", word.from, { context: { includeDeclaration: true } }));
    if (!word || !places?.length) throw new Error("only a declared name has references");
    listReferences(this.workspace, state.sliceDoc(word.from, word.to), places);
  }

  private async rename(): Promise<void> {
    const { state } = this.workspace.view;
    const word = state.wordAt(this.cursor());
    const newName =
      word && (await ask("Rename it, in the model and its data, to", state.sliceDoc(word.from, word.to), "Rename"));
    if (!word || !newName) return;
    const edit = await this.askAt<WorkspaceEdit>("rename", word.from, { newName });
    if (!edit) throw new Error("only a declared name can be renamed");
    await this.workspace.editAll(edit);
  }

  private cursor(): number {
    return this.workspace.view.state.selection.main.head;
  }

  private async askAt<Result>(method: string, offset: number, more: object = {}): Promise<Result | null> {
    const file = this.workspace.current;
    return file
      ? this.workspace.ask<Result>(file, method, { position: positionOf(file.state.doc, offset), ...more })
      : null;
  }
}

/** The little Markdown that the server writes: fenced blocks, a bold lead, and escapes. */
function rendered(markdown: string): HTMLElement[] {
  return markdown.split(/^```\w*$/m).flatMap((part, index): HTMLElement[] =>
    index % 2
      ? [element("pre", "", part.replace(/^\n|\n$/g, ""))]
      : part
          .split("\n\n")
          .filter((paragraph) => paragraph.trim() !== "")
          .map((paragraph) => {
            const [, lead = "", rest = ""] = /^(?:\*\*([\w-]+)\*\*)?(.*)$/s.exec(paragraph.trim()) ?? [];
            return element("p", lead && "finding", element("strong", "", lead), rest.replace(/\\(.)/g, "$1"));
          }),
  );
}
