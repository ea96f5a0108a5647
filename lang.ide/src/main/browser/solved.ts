export interface Line {
  name: string;
  value: number;
  dual?: number;
}

/** The answer to the command `taut.solve`. */
export interface Solved {
  status: string;
  summary: string;
  output: string;
  variables?: Line[];
  constraints?: Line[];
}

/** Smaller numbers are rounding error. */
export const ZERO = 1e-11;

export function shown(number: number): string {
  return Math.abs(number) < ZERO ? "0" : String(Number(number.toPrecision(9)));
}
