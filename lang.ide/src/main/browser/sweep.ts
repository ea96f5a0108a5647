import { Figure, type Series } from "./charts";
import { button, byId, count, element, labelled, menu, quoted, tableRow } from "./dom";
import { shown } from "./solved";
import type { Workspace } from "./workspace";

type Value = string | number | boolean;

interface Scenario {
  /** Its value on each axis. */
  values: (string | number)[];
  status: string;
  objective?: number;
  shown: Record<string, Value>;
  remark: string;
}

/** The answer to the command `taut.sweep`. */
interface Swept {
  error?: string;
  axes?: string[];
  scenarios?: Scenario[];
}

export const SWEEP_TOKEN = "sweep";
const MOST_SHOWN = 500;

/** Solves the model for each value of one or two parameters, and draws the curve. */
export class Sweep {
  private readonly figure = new Figure();
  private readonly vary = field("freight=80..120 by 5");
  private readonly second = field("optional: demand[*]*=0.9,1,1.1");
  private readonly expressions = field("optional: make[desk]; wood.dual");
  private readonly start = button("primary", "Run", () => this.run());
  private readonly stop = button("", "Stop", () => this.workspace.connection.command("taut.cancel"));
  private readonly status = element("p", "quiet");
  private readonly outcome = element("div", "outcome");

  constructor(private readonly workspace: Workspace) {
    const form = element(
      "div",
      "row",
      labelled("Vary", this.vary),
      labelled("A curve for each", this.second),
      labelled("Show", this.expressions),
      this.start,
      this.stop,
    );
    form.onkeydown = ({ key, ctrlKey, metaKey, target }) => {
      if (key === "Enter" && !ctrlKey && !metaKey && target instanceof HTMLInputElement) this.start.click();
    };
    this.stop.hidden = true;
    byId("sweep").replaceChildren(form, this.status, this.outcome);
  }

  report(progress: string): void {
    if (this.start.disabled) this.status.textContent = progress;
  }

  markStale(): void {
    this.outcome.classList.add("stale");
  }

  private async run(): Promise<void> {
    const file = this.workspace.current;
    if (!file) return;
    const vary = [this.second.value, this.vary.value].filter((text) => text.trim() !== "");
    this.figure.clear();
    this.outcome.replaceChildren();
    this.outcome.classList.remove("stale");
    this.status.className = "quiet";
    this.status.textContent = "Solving…";
    this.setRunning(true);
    try {
      const swept = await this.workspace.connection.request<Swept>("workspace/executeCommand", {
        command: "taut.sweep",
        arguments: [file.uri, { vary, show: this.expressions.value }],
        workDoneToken: SWEEP_TOKEN,
      });
      const { error = "", axes = [], scenarios = [] } = swept ?? {};
      const finished = scenarios.filter(({ status }) => status !== "limit");
      const share = finished.length < scenarios.length ? `stopped after ${String(finished.length)} of ` : "";
      this.status.className = error ? "error" : "quiet";
      this.status.replaceChildren(
        ...(error ? quoted(error) : [`${file.name}: ${share}${count(scenarios.length, "scenario")}`]),
      );
      if (finished.length > 0) this.render(axes, finished);
    } finally {
      this.setRunning(false);
    }
  }

  private setRunning(isRunning: boolean): void {
    this.start.disabled = isRunning;
    this.stop.hidden = !isRunning;
  }

  private render(axes: string[], scenarios: Scenario[]): void {
    const columns = [...new Set(scenarios.flatMap((scenario) => Object.keys(scenario.shown)))];
    const measures = ["objective", ...columns];
    const cells = (scenario: Scenario) => [scenario.objective, ...columns.map((name) => scenario.shown[name])];
    const text = (value: Value | undefined) => (typeof value === "number" ? shown(value) : String(value ?? ""));
    const rows = scenarios
      .slice(0, MOST_SHOWN)
      .map((scenario) =>
        tableRow(
          "td",
          [
            ...scenario.values.map(String),
            scenario.status,
            ...cells(scenario).map(text),
            element("span", "remark", ...quoted(scenario.remark)),
          ],
          axes.length + 1,
        ),
      );
    const draw = (measure: number) => {
      const labels = [...new Set(scenarios.map(({ values }) => values.at(-1) ?? ""))];
      if (labels.every((label) => typeof label === "number")) labels.sort((a, b) => a - b);
      const positions = new Map(labels.map((label, k) => [label, k]));
      const curves = new Map<string, Series>();
      for (const scenario of scenarios) {
        const name = axes.length > 1 ? `${axes[0] ?? ""} ${String(scenario.values[0])}` : (measures[measure] ?? "");
        const curve = curves.get(name) ?? { name, values: labels.map(() => null) };
        const value = cells(scenario)[measure];
        curve.values[positions.get(scenario.values.at(-1) ?? "") ?? 0] = typeof value === "number" ? value : null;
        curves.set(name, curve);
      }
      this.figure.draw("line", {
        across: axes.at(-1) ?? "",
        measure: measures[measure] ?? "",
        labels,
        series: [...curves.values()],
      });
    };
    const head = element("thead", "", tableRow("th", [...axes, "status", ...measures, ""], axes.length + 1));
    this.outcome.replaceChildren(
      ...(columns.length > 0 ? [labelled("Draw", menu(measures, 0, draw))] : []),
      this.figure.dom,
      element("div", "sheet", element("table", "", head, element("tbody", "", ...rows))),
      ...(scenarios.length > MOST_SHOWN
        ? [element("p", "quiet", ...quoted("There are more: `taut sweep -o` writes them all."))]
        : []),
    );
    draw(0);
  }
}

function field(placeholder: string): HTMLInputElement {
  return Object.assign(element("input", ""), { placeholder, spellcheck: false });
}
