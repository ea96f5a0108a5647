import { Figure, type Series } from "./charts";
import type { Connection } from "./connection";
import { byId, count, element, labelled, menu, tableRow } from "./dom";
import { shown, type TableHead } from "./solved";

/** The answer to the command `taut.table`. */
interface Excerpt {
  records: (string | number)[][];
  matches: number;
  /** For each index, the first of its members. */
  members: string[][];
  labels: (string | number)[];
  series: Series[];
}

const NONE = -1;

/** The last solution, one declaration at a time: a chart above a table, both under the same filters. */
export class Results {
  private readonly figure = new Figure();
  private readonly zeros = element("input", "");
  private chosen = "";
  private lastRequest = 0;
  /** What was typed and chosen for each table, so that it lasts from one solve to the next. */
  private readonly views = new Map<string, { filters: string[]; across: number; stack: number }>();

  constructor(private readonly connection: Connection) {
    this.zeros.type = "checkbox";
    this.show([]);
  }

  show(tables: TableHead[]): void {
    this.lastRequest++;
    const table =
      tables.find(({ name }) => name === this.chosen) ??
      tables.find(({ indices, nonzeros }) => indices && nonzeros) ??
      tables[0];
    this.figure.clear();
    if (!table) {
      byId("results").replaceChildren(element("p", "quiet", "There is no solution yet. Press Solve, or Ctrl+Enter."));
      return;
    }
    const titles = tables.map(
      ({ name, size, nonzeros }) =>
        `${name} (${nonzeros.toLocaleString("en")} of ${size.toLocaleString("en")} nonzero)`,
    );
    const choice = menu(titles, tables.indexOf(table), (k) => {
      this.chosen = tables[k]?.name ?? "";
      this.show(tables);
      byId("results").querySelector("select")?.focus();
    });
    this.showTable(table, labelled("Declaration", choice));
  }

  private showTable(table: TableHead, choice: HTMLElement): void {
    const indices = table.fields.slice(0, table.indices);
    const key = JSON.stringify([table.name, indices]);
    const view = this.views.get(key) ?? { filters: indices.map(() => ""), across: table.across, stack: table.stack };
    this.views.set(key, view);
    const body = element("tbody", "");
    const tally = element("p", "quiet tally");
    const lists = indices.map((_name, k) => Object.assign(element("datalist", ""), { id: `members-${String(k)}` }));
    const fill = async () => {
      const request = ++this.lastRequest;
      const query = { ...view, name: table.name, zeros: this.zeros.checked };
      const excerpt = await this.connection.command<Excerpt>("taut.table", query);
      if (!excerpt || request !== this.lastRequest) return;
      const { records, matches, members, labels, series } = excerpt;
      const cell = (value: string | number, k: number) => (k < table.indices ? String(value) : shown(Number(value)));
      body.replaceChildren(...records.map((record) => tableRow("td", record.map(cell), table.indices)));
      tally.textContent =
        `${count(matches, "row")} of ${table.size.toLocaleString("en")}` +
        (matches > records.length ? `; the first ${String(records.length)} are listed` : "");
      lists.forEach(
        (list, k) => list.childElementCount || list.append(...(members[k] ?? []).map((member) => new Option(member))),
      );
      if (series.length === 0) this.figure.clear();
      else this.figure.draw("bar", { across: indices[view.across] ?? "", measure: table.name, labels, series });
    };
    const filters = indices.map((name, k) => {
      const input = element("input", "");
      Object.assign(input, { type: "search", placeholder: "all", ariaLabel: `Filter ${name}`, value: view.filters[k] });
      input.setAttribute("list", lists[k]?.id ?? "");
      input.oninput = () => ((view.filters[k] = input.value), fill());
      return input;
    });
    const axes = [
      labelled(
        "Over",
        menu(indices, view.across, (k) => ((view.across = k), fill())),
      ),
      labelled(
        "Stacked by",
        menu(["nothing", ...indices], view.stack - NONE, (k) => ((view.stack = k + NONE), fill())),
      ),
    ];
    this.zeros.oninput = fill;
    const head = element(
      "thead",
      "",
      tableRow("th", table.fields, table.indices),
      tableRow(
        "th",
        table.fields.map((_name, k) => filters[k] ?? ""),
        table.indices,
      ),
    );
    byId("results").replaceChildren(
      element("div", "row", choice, ...axes.slice(0, table.indices), element("label", "", this.zeros, " Show zeros")),
      this.figure.dom,
      tally,
      element("div", "sheet", element("table", "", head, body), ...lists),
    );
    void fill();
  }
}
