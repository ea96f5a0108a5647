import type { Connection } from "./connection";
import { byId, count, element } from "./dom";

interface Size {
  rows: number;
  columns: number;
  nonzeros: number;
}

interface Axis {
  shares: number[];
  blocks: { name: string; first: number; count: number; removed: number }[];
}

interface Picture {
  size: Size;
  reduced: Size;
  hasNoOptimum: boolean;
  rows: Axis;
  columns: Axis;
  kept: number[];
  removed: number[];
}

const PAUSE_MILLISECONDS = 600;
/** A picture that takes longer would compete with the checks, so it is redrawn only on request. */
const SLOW_MILLISECONDS = 3000;
const LARGEST_CELL = 22;
const TALLEST = 230;
const MARGIN = 7;

function describe({ rows, columns, nonzeros }: Size): string {
  return `${count(rows, "row")}, ${count(columns, "column")}, ${count(nonzeros, "nonzero")}`;
}

/** The sparsity picture, with what presolve removes. */
export class Matrix {
  private uri = "";
  private round = 0;
  private isSlow = false;
  private timer: number | undefined;

  constructor(private readonly connection: Connection) {
    byId("redraw").onclick = () => this.fetch();
  }

  show(uri: string): void {
    if (uri === this.uri) return;
    this.uri = uri;
    this.isSlow = false;
    byId("matrix").replaceChildren(element("p", "quiet", "Drawing…"));
    this.markStale();
  }

  markStale(): void {
    this.round++;
    byId("matrix").classList.add("stale");
    byId("redraw").hidden = !this.isSlow;
    window.clearTimeout(this.timer);
    if (this.uri && !this.isSlow) this.timer = window.setTimeout(() => void this.fetch(), PAUSE_MILLISECONDS);
  }

  private async fetch(): Promise<void> {
    const round = ++this.round;
    const start = Date.now();
    byId("redraw").hidden = true;
    const picture = await this.connection.command<Picture>("taut.matrix", this.uri);
    if (round !== this.round) return;
    this.isSlow = Date.now() - start > SLOW_MILLISECONDS && (!picture || picture.size.nonzeros > 10_000);
    const pane = byId("matrix");
    pane.classList.remove("stale");
    if (!picture) {
      pane.replaceChildren(
        element("p", "quiet", "No matrix: the model has an error, lacks its data, or is too large to draw."),
      );
      return;
    }
    const pointed = element("p", "pointed quiet");
    const left = picture.hasNoOptimum
      ? "Presolve shows that there is no optimum"
      : `After presolve: ${describe(picture.reduced)}`;
    pane.replaceChildren(element("p", "", describe(picture.size), element("div", "quiet", left)));
    if (picture.kept.length === 0) return;
    const legend = element(
      "div",
      "row quiet",
      element("span", "swatch", "kept"),
      element("span", "swatch removed", "removed by presolve"),
    );
    pane.append(canvasOf(picture, pane.clientWidth - 24, pointed), legend, pointed);
  }
}

function canvasOf(picture: Picture, room: number, pointed: HTMLElement): HTMLCanvasElement {
  const width = Math.min(room - MARGIN, picture.columns.shares.length * LARGEST_CELL);
  const height = Math.min(
    TALLEST,
    picture.rows.shares.length * Math.min(LARGEST_CELL, Math.max(4, width / picture.columns.shares.length)),
  );
  const canvas = element("canvas", "");
  canvas.role = "img";
  canvas.ariaLabel = "The nonzeros of the matrix";
  canvas.width = (width + MARGIN) * devicePixelRatio;
  canvas.height = (height + MARGIN) * devicePixelRatio;
  canvas.style.width = `${String(width + MARGIN)}px`;
  canvas.style.maxWidth = "100%";
  canvas.onmousemove = ({ offsetX, offsetY }) => {
    const scale = (width + MARGIN) / canvas.clientWidth;
    const row = ((offsetY * scale - MARGIN) / height) * picture.size.rows;
    const column = ((offsetX * scale - MARGIN) / width) * picture.size.columns;
    pointed.textContent = [...blockAt(picture.rows, row), ...blockAt(picture.columns, column)].join(" × ");
  };
  canvas.onmouseleave = () => (pointed.textContent = "");
  const pen = canvas.getContext("2d");
  if (pen) {
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(MARGIN, MARGIN);
    draw(pen, picture, width, height);
  }
  return canvas;
}

function blockAt({ blocks }: Axis, index: number): string[] {
  return blocks
    .filter((block) => block.first <= index && index < block.first + block.count)
    .map(({ name, count: all, removed }) => `${name} (${String(removed)} of ${String(all)} removed)`);
}

function draw(
  pen: CanvasRenderingContext2D,
  { rows, columns, kept, removed }: Picture,
  width: number,
  height: number,
): void {
  const style = getComputedStyle(document.documentElement);
  const fill = (colour: string, alpha: number, ...box: [number, number, number, number]) => {
    pen.fillStyle = style.getPropertyValue(colour);
    pen.globalAlpha = alpha;
    pen.fillRect(...box);
  };
  const across = width / columns.shares.length;
  const down = height / rows.shares.length;
  const gap = Math.min(across, down) >= 6 ? 1 : 0;
  fill("--paper", 1, 0, 0, width, height);
  // Removed rows and columns get a bar in the margin, and a tint across the picture.
  rows.shares.forEach((share, line) => {
    fill("--removed", share, -MARGIN, line * down, MARGIN - 3, down);
    fill("--removed", share / 10, 0, line * down, width, down);
  });
  columns.shares.forEach((share, line) => {
    fill("--removed", share, line * across, -MARGIN, across, MARGIN - 3);
    fill("--removed", share / 10, line * across, 0, across, height);
  });
  kept.forEach((left, cell) => {
    if (left === 0 && !removed[cell]) return;
    const x = (cell % columns.shares.length) * across;
    const y = Math.floor(cell / columns.shares.length) * down;
    fill(left > 0 ? "--accent" : "--removed", 1, x + gap, y + gap, across - 2 * gap, down - 2 * gap);
  });
}
