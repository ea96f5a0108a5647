// Bundles the browser editor and the VS Code extension, each with the licences of what it holds.
import { build, type BuildOptions } from "esbuild";
import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";

async function bundle(options: BuildOptions, licences: string): Promise<void> {
  const { metafile } = await build({ ...options, bundle: true, minify: true, metafile: true, logLevel: "warning" });
  const packages = Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  mkdirSync(licences, { recursive: true });
  for (const folder of new Set(packages)) {
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${folder} has no licence file`);
    const name = folder.replace(/^.*node_modules\/@?/, "").replace("/", "-");
    copyFileSync(join(folder, licence), join(licences, `npm-${name}.txt`));
  }
}

await bundle(
  {
    entryPoints: ["editor.ts", "editor.css", "index.html"].map((name) => `src/main/browser/${name}`),
    loader: { ".html": "copy" },
    format: "esm",
    target: "es2022",
    outdir: "target/classes/dev/taut/ide/edit/page",
  },
  "target/classes/META-INF/licenses",
);
await bundle(
  {
    entryPoints: ["src/main/vscode/extension.ts"],
    platform: "node",
    target: "node18",
    external: ["vscode"],
    outdir: "target/vscode",
  },
  "target/vscode/licenses",
);
