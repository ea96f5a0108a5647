import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { colours } from "./colours";
import { Connection } from "./connection";
import { ask, byId, element, notice } from "./dom";
import { Features } from "./features";
import { renderFiles } from "./files";
import { Matrix } from "./matrix";
import { folding, showReferences } from "./outline";
import { Problems, type Published } from "./problems";
import { Results } from "./results";
import { escaped, list } from "./server";
import { Solution } from "./solution";
import { Sweep, SWEEP_TOKEN } from "./sweep";
import { connectTabs, showView } from "./views";
import { Workspace } from "./workspace";

const POLL_MILLISECONDS = 1500;

window.onunhandledrejection = ({ reason }) => notice(reason instanceof Error ? reason.message : String(reason));

const connection = new Connection();
const workspace = new Workspace(connection, await list());
const features = new Features(workspace);
const problems = new Problems(workspace);
const solution = new Solution(connection, new Results(connection), (at) => workspace.reveal(at));
const sweep = new Sweep(workspace);
connectTabs();
const matrix = new Matrix(connection);

workspace.extensions = (name) => [
  lintGutter(),
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": name }),
  /\.(csv|properties)$/i.test(name) ? [] : [colours, folding, features.extension()],
  keymap.of([
    // The window takes this key, wherever the focus is.
    { key: "Mod-Enter", run: () => true },
    { key: "Tab", run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
    indentWithTab,
  ]),
];

workspace.onShow = () => showView("text");
workspace.onFiles = () => {
  renderFiles(workspace);
  const file = workspace.current;
  if (!file) return;
  if (!workspace.view.dom.isConnected) byId("editor").replaceChildren(workspace.view.dom);
  window.history.replaceState(null, "", `#${escaped(file.name)}`);
  problems.refresh();
  matrix.show(file.uri);
};
workspace.onEdit = (file) => {
  notice("");
  renderFiles(workspace);
  if (file) problems.forget(file);
  solution.markStale();
  sweep.markStale();
  matrix.markStale();
  showReferences(false);
};
connection.onNotification = (method, params) => {
  if (method === "textDocument/publishDiagnostics") problems.publish(params as Published);
  if (method === "$/progress") {
    const { token, value } = params as { token: string; value: { message?: string } };
    if (token === SWEEP_TOKEN && value.message) sweep.report(value.message);
  }
};
connection.onClose = () => (byId("offline").hidden = false);

const actions: Record<string, () => Promise<unknown> | undefined> = {
  save: () => workspace.current && workspace.save(workspace.current),
  solve: () => workspace.current && solution.solve(workspace.current.uri, workspace.current.name),
  cancel: () => solution.cancel(),
  format: () => features.format(),
  new: async () => {
    const name = await ask("Name of the new file", "model.mod", "Create");
    if (name) await workspace.show(name);
  },
  reconnect: async () => {
    byId("offline").hidden = true;
    await workspace.connect().then(() => matrix.markStale(), connection.onClose);
  },
};
for (const [id, action] of Object.entries(actions)) {
  byId(id).onclick = () => {
    notice("");
    return action();
  };
}
byId("close-references").onclick = () => showReferences(false);
window.onkeydown = (event) => {
  const id = { s: "save", Enter: "solve" }[event.key];
  if (id && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    byId(id).click();
  }
};
window.onbeforeunload = (event) => {
  if ([...workspace.files.values()].some((file) => file.isDirty)) event.preventDefault();
};

async function poll(): Promise<void> {
  // A lost server has its own banner.
  if (!document.hidden) await workspace.poll().catch(() => undefined);
  window.setTimeout(() => void poll(), POLL_MILLISECONDS);
}

await workspace.connect();
void poll();
byId("editor").replaceChildren(element("p", "quiet", "Choose a file on the left, or press New to start a model."));
renderFiles(workspace);
const models = workspace.listing.files.map(({ name }) => name).filter((name) => /\.mod$/i.test(name));
const first =
  decodeURIComponent(location.hash.slice(1)) ||
  workspace.listing.first ||
  (models.find((name) => !name.includes("/")) ?? models[0]);
if (first) void workspace.show(first);
