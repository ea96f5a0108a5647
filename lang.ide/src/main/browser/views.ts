import { byId } from "./dom";

const VIEWS = ["text", "results", "sweep"] as const;

/** Puts one of the views in the middle of the page. */
export function showView(chosen: (typeof VIEWS)[number]): void {
  for (const view of VIEWS) {
    byId(view).hidden = view !== chosen;
    byId(`${view}-tab`).ariaSelected = String(view === chosen);
  }
}

export function connectTabs(): void {
  for (const view of VIEWS) byId(`${view}-tab`).onclick = () => showView(view);
  showView("text");
}
