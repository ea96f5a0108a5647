import { setDiagnostics, type Diagnostic as Mark } from "@codemirror/lint";
import type { CodeAction, Diagnostic } from "vscode-languageserver-types";
import { annotate } from "./colours";
import { button, byId, count, element, quoted } from "./dom";
import { outline } from "./outline";
import { positionOf, spanOf } from "./positions";
import type { OpenFile, Workspace } from "./workspace";

export interface Published {
  uri: string;
  version?: number;
  diagnostics: Diagnostic[];
}

interface Problem {
  uri: string;
  found: Diagnostic;
  fixes: CodeAction[];
}

const SEVERITIES = ["error", "warning", "info", "hint"] as const;
const UNNECESSARY = 1;
const MOST_SHOWN = 300;
const PAUSE_MILLISECONDS = 120;

function severityOf({ severity = 1 }: Diagnostic): Mark["severity"] {
  return SEVERITIES[severity - 1] ?? "error";
}

function keyOf({ code, message, range }: Diagnostic): string {
  return JSON.stringify([code, message, range.start.line, range.start.character]);
}

/** The findings: as marks in the text, and as a list with their reasons and fixes. */
export class Problems {
  private readonly byFile = new Map<string, Problem[]>();
  private timer: number | undefined;

  constructor(private readonly workspace: Workspace) {}

  publish({ uri, version, diagnostics }: Published): void {
    const name = this.workspace.nameOf(uri);
    const file = this.workspace.files.get(name);
    if (file && version !== file.version) return;
    const known = new Map(this.byFile.get(name)?.map((problem) => [keyOf(problem.found), problem.fixes]));
    this.byFile.set(
      name,
      diagnostics.map((found) => ({ uri, found, fixes: known.get(keyOf(found)) ?? [] })),
    );
    if (file) this.mark(file);
    this.refresh();
  }

  /** What was found in an older text is no longer known to hold. */
  forget(file: OpenFile): void {
    this.byFile.delete(file.name);
    for (const problem of [...this.byFile.values()].flat()) problem.fixes = [];
    // The view may still be in the midst of the keystroke.
    queueMicrotask(() => this.mark(file));
    this.render();
  }

  /** Shows the list now, and fetches the fixes once the typing pauses. */
  refresh(): void {
    this.render();
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      const file = this.workspace.current;
      if (file)
        void Promise.all([this.fetchFixes(file), annotate(this.workspace, file), outline(this.workspace, file)]);
    }, PAUSE_MILLISECONDS);
  }

  private async fetchFixes(file: OpenFile): Promise<void> {
    const text = file.state.doc;
    const range = { start: positionOf(text, 0), end: positionOf(text, text.length) };
    const actions = await this.workspace.ask<CodeAction[]>(file, "codeAction", { range, context: { diagnostics: [] } });
    if (!actions) return;
    const byKey = new Map<string, CodeAction[]>();
    for (const action of actions) {
      for (const key of action.diagnostics?.map(keyOf) ?? []) byKey.set(key, [...(byKey.get(key) ?? []), action]);
    }
    this.byFile.get(file.name)?.forEach((problem) => (problem.fixes = byKey.get(keyOf(problem.found)) ?? []));
    this.mark(file);
    this.render();
  }

  private mark(file: OpenFile): void {
    const marks = (this.byFile.get(file.name) ?? []).map(({ found, fixes }) => ({
      ...spanOf(file.state.doc, found.range),
      severity: severityOf(found),
      message: found.message,
      renderMessage: () => element("span", "", ...quoted(found.message)),
      markClass: found.tags?.includes(UNNECESSARY) ? "dead" : "",
      actions: fixes.map((fix) => ({
        name: fix.title.replaceAll("`", ""),
        apply: () => void this.workspace.editAll(fix.edit ?? {}),
      })),
    }));
    this.workspace.update(file, setDiagnostics(file.state, marks));
  }

  /** Lists the shown file's problems, and then the errors elsewhere, as in its data. */
  private render(): void {
    const shown = this.workspace.current?.name ?? "";
    const own = [...(this.byFile.get(shown) ?? [])].sort(
      (one, other) => (one.found.severity ?? 1) - (other.found.severity ?? 1),
    );
    const others = [...this.byFile].flatMap(([name, problems]) => (name === shown ? [] : problems));
    const all = [...own, ...others.filter(({ found }) => severityOf(found) === "error")];
    byId("problem-count").textContent = SEVERITIES.flatMap((severity) => {
      const number = all.filter(({ found }) => severityOf(found) === severity).length;
      return number ? count(number, severity === "info" ? "note" : severity) : [];
    }).join(", ");
    const items = all.slice(0, MOST_SHOWN).map((problem) => this.item(problem));
    const rest = all.length - items.length;
    if (rest > 0 || all.length === 0)
      items.push(
        element("li", "", element("span", "quiet", rest ? `And ${String(rest)} more.` : "None found so far.")),
      );
    byId("problems").replaceChildren(...items);
  }

  private item({ uri, found, fixes }: Problem): HTMLElement {
    const { workspace } = this;
    const place = `${workspace.nameOf(uri)}:${String(found.range.start.line + 1)}`;
    // A click on the link bubbles up to the message.
    const message = element(
      "div",
      "message",
      ...quoted(found.message),
      " ",
      element("button", "link", place),
      element("span", "quiet", ` ${String(found.code)}`),
    );
    message.onclick = () => workspace.reveal({ uri, range: found.range });
    const reasons = (found.relatedInformation ?? []).map(({ location, message: label }) =>
      button("link", label.replaceAll("`", ""), () => workspace.reveal(location)),
    );
    const buttons = fixes.map((fix) =>
      button("fix", fix.title.replaceAll("`", ""), () => workspace.editAll(fix.edit ?? {})),
    );
    return element(
      "li",
      "",
      element("strong", severityOf(found), severityOf(found)),
      message,
      ...(reasons.length ? [element("div", "row reasons", element("span", "quiet", "See"), ...reasons)] : []),
      ...(buttons.length ? [element("div", "row", ...buttons)] : []),
    );
  }
}
