// All text reaches the page through text nodes, so that nothing in a model can become markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, label: string, action: () => unknown): HTMLButtonElement {
  const made = element("button", className, label);
  made.onclick = action;
  return made;
}

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** A message, with what it quotes in backticks set as code. */
export function quoted(message: string): Child[] {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Shows what went wrong in the header; an empty text clears it. */
export function notice(text: string): void {
  byId("notice").textContent = text;
}

/** Gives the label of the button that was pressed, or "" if the dialog was dismissed. */
export function choose(question: Child[], choices: string[]): Promise<string> {
  const dialog = element("dialog", "");
  const buttons = choices.map((label) => button("", label, () => dialog.close(label)));
  dialog.append(...question, element("div", "row", ...buttons));
  dialog.onkeydown = (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) {
      event.preventDefault();
      buttons.at(-1)?.click();
    }
  };
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

/** Gives the text that was typed, or "" if the dialog was dismissed. */
export async function ask(question: string, suggestion: string, verb: string): Promise<string> {
  const input = element("input", "");
  input.value = suggestion;
  input.ariaLabel = question;
  const choice = choose([element("p", "", question), input], ["Cancel", verb]);
  input.select();
  return (await choice) === verb ? input.value.trim() : "";
}

export function labelled(label: string, control: HTMLElement): HTMLElement {
  control.ariaLabel = label;
  return element("label", "labelled", label, control);
}

export function menu(options: string[], chosen: number, action: (index: number) => unknown): HTMLSelectElement {
  const made = element("select", "", ...options.map((text) => new Option(text)));
  made.selectedIndex = chosen;
  made.onchange = () => action(made.selectedIndex);
  return made;
}

/** The first so many cells are text, and the rest are numbers. */
export function tableRow(tag: "th" | "td", cells: Child[], texts: number): HTMLElement {
  return element("tr", "", ...cells.map((cell, k) => element(tag, k < texts ? "text" : "", cell)));
}
