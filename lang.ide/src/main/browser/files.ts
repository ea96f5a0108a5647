import { button, byId, element } from "./dom";
import type { Workspace } from "./workspace";

function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

/** Shows the list of files by folder, and which of them have unsaved edits. */
export function renderFiles(workspace: Workspace): void {
  const { files, current, listing } = workspace;
  const label = (name: string) => {
    const file = files.get(name);
    return file && (file.isDirty || !file.savedVersion)
      ? `● ${name.slice(folderOf(name).length)}`
      : name.slice(folderOf(name).length);
  };
  const names = [...new Set([...listing.files.map(({ name }) => name), ...files.keys()])].sort(
    (one, other) => folderOf(one).localeCompare(folderOf(other)) || one.localeCompare(other),
  );
  // Typing calls this for each key, and mostly changes nothing.
  const key = JSON.stringify([current?.name, names, [...files.keys()].map(label)]);
  if (byId("files").dataset.key === key) return;
  byId("files").dataset.key = key;

  const items = names.flatMap((name, index) => {
    const folder = folderOf(name);
    const choice = button(folder ? "nested" : "", label(name), () => workspace.show(name));
    choice.title = name;
    choice.ariaCurrent = String(name === current?.name);
    const heading = folder === folderOf(names[index - 1] ?? "") ? [] : [element("li", "quiet", folder)];
    return [...heading, element("li", "", choice)];
  });
  if (!listing.isComplete) items.push(element("li", "quiet", "The folder is too large to list in full."));
  byId("files").replaceChildren(...items);
  byId("title").textContent = current ? label(current.name) : "";
  document.title = current ? `${label(current.name)} · Taut` : "Taut";
}
