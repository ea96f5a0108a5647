import { button, element } from "./dom";
import { shown } from "./solved";

/** One member of a piecewise term, from the command `taut.curves`. */
export interface Curve {
  name: string;
  xs: number[];
  ys: number[];
  point?: [number, number];
}

const WIDTH = 320;
const HEIGHT = 150;
/** Room for the labels of the axes. */
const LEFT = 52;
const BOTTOM = 20;
const MARGIN = 8;

/** Plots one member at a time, starting with the first that the solution uses. */
export function plot(curves: Curve[]): HTMLElement {
  const figure = element("figure", "curve");
  const show = (index: number) => {
    const curve = curves[index];
    if (!curve) return;
    const step = (label: string, by: number) =>
      button("", label, () => show((index + by + curves.length) % curves.length));
    const where = curve.point ? ` is ${shown(curve.point[1])} at ${shown(curve.point[0])}` : "";
    const caption = element("span", "", element("code", "", curve.name), where);
    const steps = curves.length > 1 ? [step("‹", -1), step("›", 1)] : [];
    figure.replaceChildren(drawing(curve), element("figcaption", "", ...steps, caption));
  };
  const used = curves.findIndex(({ point }) => point?.[0]);
  show(Math.max(used, 0));
  return figure;
}

function drawing({ xs, ys, point }: Curve): SVGElement {
  const x = axis(xs, LEFT, WIDTH - MARGIN);
  const y = axis(ys, HEIGHT - BOTTOM, MARGIN);
  const corners = xs.map((value, k) => ({ cx: x.at(value), cy: y.at(ys[k] ?? 0) }));
  const label = (value: number, left: number, top: number, anchor: string) =>
    shape("text", { x: left, y: top, "text-anchor": anchor }, String(Number(value.toPrecision(5))));
  return shape(
    "svg",
    { width: WIDTH, height: HEIGHT, role: "img", "aria-label": "The curve" },
    shape("path", { class: "axes", d: ["M", LEFT, MARGIN, "V", HEIGHT - BOTTOM, "H", WIDTH - MARGIN].join(" ") }),
    label(x.least, LEFT, HEIGHT - 4, "start"),
    label(x.most, WIDTH - MARGIN, HEIGHT - 4, "end"),
    label(y.least, LEFT - 6, HEIGHT - BOTTOM, "end"),
    label(y.most, LEFT - 6, MARGIN + 8, "end"),
    shape("polyline", { points: corners.flatMap(({ cx, cy }) => [cx, cy]).join(" ") }),
    ...corners.slice(1, -1).map((corner) => shape("circle", { ...corner, r: 2 })),
    ...(point ? [shape("circle", { class: "solved", cx: x.at(point[0]), cy: y.at(point[1]), r: 5 })] : []),
  );
}

function axis(values: number[], from: number, to: number) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const at = (value: number) => from + (to - from) * (most > least ? (value - least) / (most - least) : 0.5);
  return { least, most, at };
}

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}
