import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import { StateEffect, StateField, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { CodeLens, SemanticTokens } from "vscode-languageserver-types";
import grammar from "../vscode/taut.tmLanguage.json";
import { element } from "./dom";
import { offsetOf } from "./positions";
import type { OpenFile, Workspace } from "./workspace";

const { statement, operator, builtin, number } = grammar.repository;
const KEYWORD = new RegExp(`^(?:${statement.match}|${operator.match}|${builtin.match})`);
const NUMBER = new RegExp(`^(?:${number.match})`);
/** The server's legend. The first four are known without it, and so at once. */
const TOKEN_TYPES = ["", "", "", "", "type", "property", "variable", "function", "parameter"];

function token(stream: StringStream, state: { isInComment: boolean }): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^("[^"]*"?|'[^']*'?)/) || stream.match(NUMBER)) return "literal";
  if (stream.match(KEYWORD)) return "keyword";
  if (!stream.match(/^(\w+|\.\.)/)) stream.next();
  return null;
}

class Lens extends WidgetType {
  constructor(readonly title: string) {
    super();
  }

  override eq(other: Lens): boolean {
    return other.title === this.title;
  }

  toDOM(): HTMLElement {
    return element("span", "lens", this.title);
  }
}

const replaceMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  // Colours can follow an edit, but a lens is a finding, and must not go stale.
  update: (old, change) =>
    change.effects.find((effect) => effect.is(replaceMarks))?.value ??
    (change.docChanged ? old.update({ filter: (from, to) => from < to }).map(change.changes) : old),
  provide: (field) => EditorView.decorations.from(field),
});

export const colours = [
  StreamLanguage.define({
    startState: () => ({ isInComment: false }),
    token,
    languageData: { commentTokens: { line: "#" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.literal, class: "token-literal" },
    ]),
  ),
  marks,
];

/** Colours names by what they are, and puts "40 rows, 12 redundant" after declarations. */
export async function annotate(workspace: Workspace, file: OpenFile): Promise<void> {
  const text = file.state.doc;
  const [tokens, lenses] = await Promise.all([
    workspace.ask<SemanticTokens>(file, "semanticTokens/full"),
    workspace.ask<CodeLens[]>(file, "codeLens"),
  ]);
  if (!tokens || !lenses) return;
  const counts = lenses.flatMap(({ range, command }) =>
    command && !command.command
      ? Decoration.widget({ widget: new Lens(command.title), side: 1 }).range(
          text.lineAt(offsetOf(text, range.start)).to,
        )
      : [],
  );
  workspace.update(file, { effects: replaceMarks.of(Decoration.set([...names(text, tokens.data), ...counts], true)) });
}

function* names(text: Text, data: number[]): Generator<Range<Decoration>> {
  const position = { line: 0, character: 0 };
  for (let at = 0; at < data.length; at += 5) {
    const [down = 0, right = 0, length = 0, type = 0] = data.slice(at, at + 4);
    position.line += down;
    position.character = down ? right : position.character + right;
    const from = offsetOf(text, position);
    const name = TOKEN_TYPES[type];
    if (name) yield Decoration.mark({ class: `token-${name}` }).range(from, from + length);
  }
}
