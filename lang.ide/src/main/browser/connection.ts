import { call } from "./server";

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

/** JSON-RPC with the language server: posts go out in order, and one long response comes back. */
export class Connection {
  onNotification: (method: string, params: unknown) => void = () => undefined;
  onClose: () => void = () => undefined;
  private session = "";
  private lastId = 0;
  private outbox: Promise<unknown> = Promise.resolve();
  private stream = new AbortController();
  private readonly waiting = new Map<number, (answer: Message) => void>();

  async open(): Promise<void> {
    const stream = (this.stream = new AbortController());
    const lines = linesOf(await call("sessions", { method: "POST", signal: stream.signal }));
    this.session = (await lines.next()).value ?? "";
    const close = () => stream === this.stream && this.close();
    void this.listen(lines).then(close, close);
  }

  notify(method: string, params: unknown): void {
    this.send({ method, params });
  }

  /** Gives null if the connection is lost, which the page shows in its own way. */
  request<Result>(method: string, params: unknown): Promise<Result | null> {
    if (!this.session) return Promise.resolve(null);
    const id = ++this.lastId;
    this.send({ id, method, params });
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) => {
        this.waiting.delete(id);
        if (error) reject(new Error(error.message));
        else resolve((result ?? null) as Result | null);
      });
    });
  }

  command<Result>(command: string, ...parameters: (string | object)[]): Promise<Result | null> {
    return this.request("workspace/executeCommand", { command, arguments: parameters });
  }

  private send(message: Message): void {
    const session = this.session;
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.outbox = this.outbox
      .then(() => (session ? call(`sessions/${session}`, { method: "POST", body }) : null))
      .catch(() => session === this.session && this.close());
  }

  private async listen(lines: AsyncIterable<string>): Promise<void> {
    for await (const line of lines) {
      const message = JSON.parse(line) as Message;
      if (message.method) this.onNotification(message.method, message.params);
      else this.waiting.get(message.id ?? 0)?.(message);
    }
  }

  private close(): void {
    this.session = "";
    this.stream.abort();
    this.waiting.forEach((answer) => answer({}));
    this.onClose();
  }
}

async function* linesOf(response: Response): AsyncGenerator<string, undefined> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines.filter((line) => line !== "");
  }
}
