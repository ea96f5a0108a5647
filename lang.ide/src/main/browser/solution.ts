import type { Location } from "vscode-languageserver-types";
import type { Connection } from "./connection";
import { byId, element, quoted } from "./dom";
import { ranking } from "./ranking";
import type { Results } from "./results";
import { INCOMPLETE, shown, ZERO, type Line, type Solved } from "./solved";

const MOST_SHOWN = 500;
const VIEWS = ["solution", "results"];

const hasValue = ({ value }: Line) => Math.abs(value) >= ZERO;
/** A balance has no activity, but its price matters. */
const hasValueOrPrice = (line: Line) => hasValue(line) || Math.abs(line.dual ?? 0) >= ZERO;

/** Runs solves, and shows the last one. */
export class Solution {
  private isRunning = false;
  private hasResult = false;
  private readonly filter = element("input", "");
  private readonly zeros = element("input", "");

  constructor(
    private readonly connection: Connection,
    private readonly results: Results,
    private readonly reveal: (at: Location) => unknown,
  ) {
    Object.assign(this.filter, { type: "search", placeholder: "Filter", ariaLabel: "Filter by name" });
    this.zeros.type = "checkbox";
    byId("solution").replaceChildren(element("p", "quiet", "Press Solve, or Ctrl+Enter."));
  }

  async solve(uri: string, name: string): Promise<void> {
    if (this.isRunning) return;
    const progress = element("p", "quiet", "Solving…");
    const start = Date.now();
    const clock = window.setInterval(
      () => (progress.textContent = `Solving… ${((Date.now() - start) / 1000).toFixed()} s`),
      1000,
    );
    byId("solution").replaceChildren(progress);
    for (const id of VIEWS) byId(id).classList.remove("stale");
    byId("solution-age").textContent = name;
    this.hasResult = true;
    this.setRunning(true);
    try {
      const solved = await this.connection.command<Solved>("taut.solve", uri);
      if (solved) this.render(solved);
      this.results.show(solved?.tables ?? []);
    } finally {
      window.clearInterval(clock);
      progress.remove();
      this.setRunning(false);
    }
  }

  async cancel(): Promise<void> {
    await this.connection.command("taut.cancel");
  }

  markStale(): void {
    if (!this.hasResult) return;
    this.hasResult = false;
    for (const id of VIEWS) byId(id).classList.add("stale");
    byId("solution-age").append(", before the last edit");
  }

  private setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    byId("solve").hidden = isRunning;
    byId("cancel").hidden = !isRunning;
  }

  private render(solved: Solved): void {
    const { status, summary, output, isComplete, variables, constraints = [] } = solved;
    const pane = byId("solution");
    pane.replaceChildren(
      element("p", `summary ${status === "optimal" ? "good" : variables ? "warning" : "error"}`, ...quoted(summary)),
    );
    if (output) pane.append(element("pre", "", output));
    if (!variables) return;
    pane.append(...ranking(solved, this.reveal));
    if (!isComplete) pane.append(element("p", "quiet", INCOMPLETE));
    const tables = element("div", "");
    const fill = () =>
      tables.replaceChildren(
        ...this.table(["Variable", "Value", "Reduced cost"], variables, hasValue),
        ...this.table(["Constraint", "Activity", "Dual"], constraints, hasValueOrPrice),
      );
    this.filter.oninput = this.zeros.oninput = fill;
    fill();
    pane.append(element("div", "row", this.filter, element("label", "", this.zeros, " Show zeros")), tables);
  }

  private table(headings: string[], all: Line[], isTelling: (line: Line) => boolean): HTMLElement[] {
    const wanted = this.filter.value.toLowerCase();
    const lines = all.filter(
      (line) => line.name.toLowerCase().includes(wanted) && (this.zeros.checked || isTelling(line)),
    );
    if (lines.length === 0) return [];
    const width = lines[0]?.dual === undefined ? 2 : 3;
    const row = (tag: "th" | "td", cells: string[]) =>
      element("tr", "", ...cells.slice(0, width).map((cell) => element(tag, "", cell)));
    const rows = lines
      .slice(0, MOST_SHOWN)
      .map(({ name, value, dual = 0 }) => row("td", [name, shown(value), shown(dual)]));
    const more =
      lines.length > MOST_SHOWN
        ? [element("p", "quiet", ...quoted("There are more: filter them, or write all with `taut solve -o`."))]
        : [];
    return [element("table", "", row("th", headings), ...rows), ...more];
  }
}
