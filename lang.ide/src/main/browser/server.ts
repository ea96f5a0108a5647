// The calls to `taut edit`. Addresses are relative, so each carries the page's token.

export interface Listing {
  uri: string;
  first: string;
  files: { name: string; stamp: string }[];
  isComplete: boolean;
}

/** The version is empty if there is no such file. */
export interface Contents {
  text: string;
  version: string;
}

export class Conflict extends Error {}

export async function call(path: string, request: RequestInit = {}): Promise<Response> {
  const response = await fetch(path, request);
  if (response.ok) return response;
  const reason = await response.text();
  throw response.status === 409 ? new Conflict(reason) : new Error(reason);
}

export function escaped(name: string): string {
  return name.split("/").map(encodeURIComponent).join("/");
}

export async function list(): Promise<Listing> {
  return (await (await call("files")).json()) as Listing;
}

export async function read(name: string): Promise<Contents> {
  return (await (await call(`files/${encodeURIComponent(name)}`)).json()) as Contents;
}

/** Gives the new version, or throws a Conflict if the file no longer has the old one. */
export async function save(name: string, { text, version }: Contents): Promise<string> {
  const request = { method: "PUT", body: text, headers: { "Taut-Version": version } };
  return (await call(`files/${encodeURIComponent(name)}`, request)).text();
}
