import type { Location } from "vscode-languageserver-types";
import { button, element } from "./dom";
import { shown, type Solved } from "./solved";

/** The data values that move the optimum most, each with a bar and a way to its place. */
export function ranking(
  { sensitivity = [], sensitivityNotes = [] }: Solved,
  reveal: (at: Location) => unknown,
): Node[] {
  const largest = Math.max(0, ...sensitivity.map(({ value, slope }) => Math.abs(value * slope)));
  if (largest === 0) return [];
  const rows = sensitivity.map(({ name, value, slope, location }) => {
    const effect = (value * slope) / 100;
    const bar = element("div", effect > 0 ? "bar" : "bar down");
    bar.style.width = `${((100 * Math.abs(value * slope)) / largest).toFixed(1)}%`;
    const label = location ? button("link", name, () => reveal(location)) : name;
    const brief = (number: number) => element("td", "", shown(Number(number.toPrecision(4))));
    return element("tr", "", element("td", "", label, bar), brief(slope), brief(effect));
  });
  const head = element(
    "tr",
    "",
    ...["What moves the optimum", "Slope", "1% more"].map((cell) => element("th", "", cell)),
  );
  return [element("table", "ranking", head, ...rows), ...sensitivityNotes.map((note) => element("p", "quiet", note))];
}
