import type { Location } from "vscode-languageserver-types";

export interface Line {
  name: string;
  value: number;
  dual?: number;
}

/** A data value, and the derivative of the optimum in it. */
export interface Slope {
  name: string;
  value: number;
  slope: number;
  location?: Location;
}

/** What there is to know of a declaration's results before `taut.table` fetches them. */
export interface TableHead {
  name: string;
  /** The indices, and then the value and any price. */
  fields: string[];
  indices: number;
  size: number;
  nonzeros: number;
  /** The indices for a first chart: that along it, and that which is stacked. Either may be -1. */
  across: number;
  stack: number;
}

/** The answer to the command `taut.solve`. */
export interface Solved {
  status: string;
  summary: string;
  output: string;
  /** Whether the lists hold every variable and constraint. */
  isComplete?: boolean;
  variables?: Line[];
  constraints?: Line[];
  tables?: TableHead[];
  sensitivity?: Slope[];
  sensitivityNotes?: string[];
}

export const INCOMPLETE = "Of a model this large, only the first 10,000 nonzero values are listed.";

/** Smaller numbers are rounding error. */
export const ZERO = 1e-11;

export function shown(number: number): string {
  return Math.abs(number) < ZERO ? "0" : String(Number(number.toPrecision(9)));
}
