import type { ChangeSet, Text } from "@codemirror/state";
import type { Position, Range } from "vscode-languageserver-types";

export function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function offsetOf(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

export function spanOf(text: Text, range: Range): { from: number; to: number } {
  return { from: offsetOf(text, range.start), to: offsetOf(text, range.end) };
}

/** The last change comes first, so that each range holds in the text as it was. */
export function contentChanges(before: Text, changes: ChangeSet): { range: Range; text: string }[] {
  const found: { range: Range; text: string }[] = [];
  changes.iterChanges((from, to, _start, _end, inserted) => {
    found.push({ range: { start: positionOf(before, from), end: positionOf(before, to) }, text: inserted.toString() });
  });
  return found.reverse();
}
