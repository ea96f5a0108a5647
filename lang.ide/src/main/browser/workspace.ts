import { EditorState, type Extension, type Text, type Transaction, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Location, TextEdit, WorkspaceEdit } from "vscode-languageserver-types";
import type { Connection } from "./connection";
import { choose, element } from "./dom";
import { contentChanges, spanOf } from "./positions";
import * as server from "./server";

/** A file that was opened. It stays open, with its edits and their history. */
export class OpenFile {
  version = 1;
  saved: Text;
  isSaving = false;

  constructor(
    readonly name: string,
    readonly uri: string,
    public state: EditorState,
    public savedVersion: string,
  ) {
    this.saved = state.doc;
  }

  get id(): { textDocument: { uri: string } } {
    return { textDocument: { uri: this.uri } };
  }

  get isDirty(): boolean {
    return !this.state.doc.eq(this.saved);
  }
}

/** The open files, kept in step with the view, the language server and the disk. */
export class Workspace {
  readonly files = new Map<string, OpenFile>();
  readonly view = new EditorView({
    dispatchTransactions: (changes) => this.current && this.apply(this.current, changes),
  });
  current: OpenFile | undefined;
  extensions: (name: string) => Extension = () => [];
  /** Another file is shown, or the list of files or their state has changed. */
  onFiles: () => void = () => undefined;
  /** The text is about to get the focus. */
  onShow: () => void = () => undefined;
  /** A text has changed: that of an open file, or else one on the disk. */
  onEdit: (file?: OpenFile) => void = () => undefined;

  constructor(
    readonly connection: Connection,
    public listing: server.Listing,
  ) {}

  /** Java and the browser escape different characters, so URIs are compared as names. */
  nameOf(uri: string): string {
    return decodeURIComponent(uri).replace(decodeURIComponent(this.listing.uri), "");
  }

  async connect(): Promise<void> {
    await this.connection.open();
    await this.connection.request("initialize", { capabilities: {} });
    this.connection.notify("initialized", {});
    this.files.forEach((file) => this.announce(file));
  }

  async show(name: string): Promise<OpenFile> {
    const file = await this.open(name);
    this.onShow();
    if (file !== this.current) {
      this.current = file;
      this.view.setState(file.state);
      this.onFiles();
      this.view.dispatch({ effects: EditorView.scrollIntoView(file.state.selection.main.head, { y: "center" }) });
    }
    this.view.focus();
    return file;
  }

  async reveal({ uri, range }: Location): Promise<void> {
    const file = await this.show(this.nameOf(uri));
    const { from } = spanOf(file.state.doc, range);
    this.update(file, { selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  update(file: OpenFile, change: TransactionSpec): void {
    this.apply(file, [file.state.update(change)]);
  }

  /** Asks about a file's text. The answer is null if the text has changed in the meantime. */
  async ask<Result>(file: OpenFile, method: string, params: object = {}): Promise<Result | null> {
    const version = file.version;
    const result = await this.connection.request<Result>(`textDocument/${method}`, { ...file.id, ...params });
    return version === file.version ? result : null;
  }

  edit(file: OpenFile, edits: TextEdit[]): void {
    const changes = edits.map(({ range, newText }) => ({ ...spanOf(file.state.doc, range), insert: newText }));
    this.update(file, { changes });
  }

  /** Opens every file first, so that one which cannot be opened leaves them all as they were. */
  async editAll({ changes = {} }: WorkspaceEdit): Promise<void> {
    const files = await Promise.all(Object.keys(changes).map((uri) => this.open(this.nameOf(uri))));
    const edits = Object.values(changes);
    files.forEach((file, index) => this.edit(file, edits[index] ?? []));
    this.view.focus();
  }

  async save(file: OpenFile): Promise<void> {
    if (file.isSaving) return;
    file.isSaving = true;
    try {
      await this.write(file, file.savedVersion);
    } finally {
      file.isSaving = false;
      this.onFiles();
    }
  }

  /** Takes in what other programs did. A file with unsaved edits keeps them. */
  async poll(): Promise<void> {
    const before = new Map(this.listing.files.map(({ name, stamp }) => [name, stamp]));
    this.listing = await server.list();
    const after = new Map(this.listing.files.map(({ name, stamp }) => [name, stamp]));
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (name) => before.get(name) !== after.get(name),
    );
    if (changed.length === 0) return;
    const closed = changed.filter((name) => !this.files.has(name));
    if (closed.length > 0) {
      const changes = closed.map((name) => ({ uri: this.uriOf(name), type: 2 }));
      this.connection.notify("workspace/didChangeWatchedFiles", { changes });
      this.onEdit();
    }
    for (const file of changed.flatMap((name) => this.files.get(name) ?? [])) {
      const known = file.savedVersion;
      const disk = await server.read(file.name);
      if (file.isSaving || known !== file.savedVersion || disk.version === known) continue;
      if (disk.version === "") file.savedVersion = "";
      else if (!file.isDirty) this.load(file, disk);
    }
    this.onFiles();
  }

  private async write(file: OpenFile, version: string): Promise<void> {
    const text = file.state.doc;
    try {
      file.savedVersion = await server.save(file.name, { text: text.toString(), version });
      file.saved = text;
    } catch (fault) {
      if (!(fault instanceof server.Conflict)) throw fault;
      const disk = await server.read(file.name);
      const question = element("p", "", `${fault.message}. If you load it, Undo brings your text back.`);
      const choice = await choose([question], ["Cancel", "Load it", "Overwrite it"]);
      if (choice === "Load it") this.load(file, disk);
      if (choice === "Overwrite it") await this.write(file, disk.version);
    }
  }

  private load(file: OpenFile, { text, version }: server.Contents): void {
    file.saved = file.state.toText(text);
    file.savedVersion = version;
    const anchor = Math.min(file.state.selection.main.head, file.saved.length);
    this.update(file, { changes: { from: 0, to: file.state.doc.length, insert: file.saved }, selection: { anchor } });
  }

  private async open(name: string): Promise<OpenFile> {
    const contents = this.files.has(name) ? { text: "", version: "" } : await server.read(name);
    let file = this.files.get(name);
    if (!file) {
      const state = EditorState.create({ doc: contents.text, extensions: this.extensions(name) });
      file = new OpenFile(name, this.uriOf(name), state, contents.version);
      this.files.set(name, file);
      this.announce(file);
    }
    return file;
  }

  private uriOf(name: string): string {
    return this.listing.uri + server.escaped(name);
  }

  private announce({ uri, version, state }: OpenFile): void {
    const textDocument = { uri, version, languageId: "taut", text: state.doc.toString() };
    this.connection.notify("textDocument/didOpen", { textDocument });
  }

  private apply(file: OpenFile, transactions: readonly Transaction[]): void {
    file.state = transactions.at(-1)?.state ?? file.state;
    if (file === this.current) this.view.update(transactions);
    const edits = transactions.filter((transaction) => transaction.docChanged);
    if (edits.length === 0) return;
    this.connection.notify("textDocument/didChange", {
      textDocument: { uri: file.uri, version: ++file.version },
      contentChanges: edits.flatMap(({ startState, changes }) => contentChanges(startState.doc, changes)),
    });
    this.onEdit(file);
  }
}
