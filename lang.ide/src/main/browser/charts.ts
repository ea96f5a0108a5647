import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { element } from "./dom";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

/** Values along the labels; null leaves a gap. */
export interface Series {
  name: string;
  values: (number | null)[];
}

export interface Plot {
  /** The titles of the two axes. */
  across: string;
  measure: string;
  labels: (string | number)[];
  series: Series[];
}

const COLOURS = [
  "#3b78d8",
  "#e08a1e",
  "#2f9e6b",
  "#d1495b",
  "#8e6bc9",
  "#2aa7b8",
  "#a5713b",
  "#e377b5",
  "#9aa832",
  "#274b8f",
  "#f2c14e",
  "#8a93a0",
];

/** A place on the page that holds one chart at a time. */
export class Figure {
  readonly dom = element("figure", "chart");
  private chart: Chart<"bar" | "line", (number | null)[], string | number> | undefined;

  constructor() {
    this.clear();
  }

  clear(): void {
    this.chart?.destroy();
    this.chart = undefined;
    this.dom.hidden = true;
  }

  /** Bars are stacked. Lines over numbers keep those numbers' distances. */
  draw(type: "bar" | "line", { across, measure, labels, series }: Plot): void {
    this.clear();
    const canvas = element("canvas", "");
    canvas.role = "img";
    const parts = series.length > 1 ? `: ${series.map(({ name }) => name).join("; ")}` : "";
    canvas.ariaLabel = `${measure} over ${across}${parts}`;
    this.dom.replaceChildren(canvas);
    this.dom.hidden = false;
    const style = getComputedStyle(this.dom);
    Chart.defaults.color = style.getPropertyValue("--quiet");
    Chart.defaults.borderColor = style.getPropertyValue("--line");
    const stacked = type === "bar";
    const isNumeric = !stacked && labels.every((label) => typeof label === "number");
    const datasets = series.map(({ name, values }, k) => {
      const colour = COLOURS[k % COLOURS.length];
      return { label: name, data: values, backgroundColor: colour, borderColor: colour };
    });
    const title = (text: string) => ({ display: true, text });
    this.chart = new Chart<"bar" | "line", (number | null)[], string | number>(canvas, {
      type,
      data: { labels: isNumeric ? labels : labels.map(String), datasets },
      options: {
        animation: false,
        maintainAspectRatio: false,
        plugins: { legend: { display: series.length > 1, position: "right", labels: { boxWidth: 12 } } },
        scales: {
          x: isNumeric
            ? { type: "linear", title: title(across), ticks: { format: { useGrouping: false } } }
            : { type: "category", title: title(across), stacked, grid: { display: false } },
          y: { title: title(measure), stacked },
        },
      },
    });
  }
}
