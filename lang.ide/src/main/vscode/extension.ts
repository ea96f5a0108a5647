import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { commands, ProgressLocation, window, workspace, type ExtensionContext, type OutputChannel } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { INCOMPLETE, shown, type Line, type Solved } from "../browser/solved";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const settings = workspace.getConfiguration("taut");
  const home = process.env.JAVA_HOME;
  const java = settings.get<string>("java", "").trim() || (home ? join(home, "bin", "java") : "java");
  const jar = ["-jar", context.asAbsolutePath("taut.jar")];
  try {
    await promisify(execFile)(java, [...jar, "--version"]);
  } catch {
    void window.showErrorMessage(
      `Taut needs Java 17 or later, and could not start with "${java}". Install it, or set taut.java, and reload the window.`,
    );
    return;
  }

  const results = window.createOutputChannel("Taut Solution");
  const chosen = settings.get<string[]>("javaOptions", []);
  const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS } = process.env;
  // Java refuses two collectors, so the user's choice replaces ours.
  const hasCollector = /-XX:\+Use\w+GC\b/.test([chosen, JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS].join(" "));
  const options = [...(hasCollector ? [] : ["-XX:+UseSerialGC"]), "-Xlog:disable", ...chosen];
  client = new LanguageClient(
    "taut",
    "Taut",
    { command: java, args: [...options, ...jar, "lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "taut" })),
      middleware: {
        executeCommand: (command, parameters, next): unknown =>
          command === "taut.solve"
            ? solve(results, () => next(command, parameters) as Promise<Solved>)
            : next(command, parameters),
      },
    },
  );
  context.subscriptions.push(
    results,
    commands.registerTextEditorCommand("taut.solveCurrent", ({ document }) => {
      void commands.executeCommand("taut.solve", document.uri.toString());
    }),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

async function solve(results: OutputChannel, run: () => Promise<Solved>): Promise<Solved> {
  const progress = { location: ProgressLocation.Notification, title: "Solving", cancellable: true };
  const solved = await window.withProgress(progress, (_report, cancellation) => {
    cancellation.onCancellationRequested(() => commands.executeCommand("taut.cancel"));
    return run();
  });
  // The panel scrolls to its end, so what matters most comes last.
  const parts = [
    table("Variables", "reduced cost", solved.variables),
    table("Constraints", "dual", solved.constraints),
    solved.isComplete === false ? INCOMPLETE : "",
    solved.output.trimEnd(),
    solved.summary,
  ];
  results.replace(parts.filter((part) => part !== "").join("\n\n") + "\n");
  results.show(true);
  return solved;
}

function table(heading: string, price: string, lines: Line[] = []): string {
  const width = Math.max(0, ...lines.map(({ name }) => name.length));
  const rows = lines.map(
    ({ name, value, dual }) =>
      `  ${name.padEnd(width)}  ${shown(value).padStart(14)}${dual === undefined ? "" : `  ${price} ${shown(dual)}`}`,
  );
  return rows.length ? [heading, ...rows].join("\n") : "";
}
