import fs from 'node:fs';
import type { SyncTransport } from 'typescript/sync/transport';
import { objectIn, stringIn } from '../../../project/files/json.ts';

const HEADER_END = '\r\n\r\n';
/** How the compiler starts a successful answer. Trees are megabytes long, and are cut out without parsing. */
const ANSWER_START = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/;
const BINARY = /* @__PURE__ */ Object.freeze({ start: '{"data":"', end: '"}' } as const);

export interface Request {
  readonly method: string;
  readonly payload: string;
}

/**
 * JSON-RPC over two blocking pipes. The compiler's own blocking client has one request open at a time. With this
 * one, a request can be sent ahead of its use, and the compiler works on it beside the others.
 */
export class Connection implements SyncTransport {
  /** Only the API's timing reports read these. */
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #input: number;
  readonly #output: number;
  readonly #onClose: () => void;
  readonly #sentAhead = new Map<string, number>();
  readonly #answers = new Map<number, Buffer | Error>();
  readonly #chores: (() => void)[] = [];
  readonly #chunk = Buffer.allocUnsafe(65_536);
  #unread = this.#chunk.subarray(0, 0);
  #lastId = 0;
  #isClosed = false;

  constructor(descriptors: { readonly input: number; readonly output: number }, onClose: () => void) {
    this.#input = descriptors.input;
    this.#output = descriptors.output;
    this.#onClose = onClose;
  }

  close(): void {
    this.#isClosed = true;
    this.#onClose();
  }

  /**
   * The next request with the same method and payload takes each answer. Every write wakes the compiler, so they go
   * out as one. The result tells whether all the answers have been read.
   */
  sendAhead(requests: readonly Request[]): () => boolean {
    const numbered = requests.map((request) => ({ ...request, id: ++this.#lastId }));
    for (const { method, payload, id } of numbered) this.#sentAhead.set(method + payload, id);
    this.#write(Buffer.concat(numbered.map((request) => messageFor(request, request.id))));
    return () => numbered.every(({ id }) => this.#answers.has(id));
  }

  /** Does some work as soon as the next request is out, instead of only waiting. */
  duringNextRequest(work: () => void): void {
    this.#chores.push(work);
  }

  requestSync(method: string, payload: string): string {
    return this.#request(method, payload).toString();
  }

  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    const json = this.#request(method, Buffer.from(payload).toString());
    const start = json.toString('latin1', 0, BINARY.start.length);
    if (start === 'null') return new Uint8Array();
    if (start !== BINARY.start) throw new Error(`The compiler's answer to ${method} is not binary.`);
    return Buffer.from(json.toString('latin1', BINARY.start.length, json.length - BINARY.end.length), 'base64');
  }

  #request(method: string, payload: string): Buffer {
    const key = this.#sentAhead.size > 0 ? method + payload : '';
    const id = this.#sentAhead.get(key) ?? this.#send({ method, payload });
    this.#sentAhead.delete(key);
    for (const chore of this.#chores.splice(0)) chore();
    for (;;) {
      const answer = this.#answers.get(id);
      this.#answers.delete(id);
      if (answer instanceof Error) throw answer;
      if (answer) return answer;
      this.#file(this.#readMessage());
    }
  }

  #send(request: Request): number {
    this.#write(messageFor(request, ++this.#lastId));
    return this.#lastId;
  }

  #write(bytes: Buffer): void {
    // The descriptor may by now belong to some other file.
    if (this.#isClosed) throw new Error("The compiler's channel is closed.");
    for (let sent = 0; sent < bytes.length;) sent += fs.writeSync(this.#output, bytes, sent);
  }

  #file(message: Buffer): void {
    const start = ANSWER_START.exec(message.toString('latin1', 0, 64));
    if (start) return void this.#answers.set(Number(start[1]), message.subarray(start[0].length, -1));
    const { id, error, result = null } = objectIn(JSON.parse(message.toString()));
    const failure = error ? new Error(stringIn(objectIn(error)['message'])) : undefined;
    if (typeof id === 'number') this.#answers.set(id, failure ?? Buffer.from(JSON.stringify(result)));
    else if (failure) throw failure;
  }

  #readMessage(): Buffer {
    while (!this.#unread.includes(HEADER_END)) {
      const kept = this.#unread.copy(this.#chunk);
      this.#unread = this.#chunk.subarray(0, kept + this.#read(this.#chunk, kept));
    }
    const bodyStart = this.#unread.indexOf(HEADER_END) + HEADER_END.length;
    const body = Buffer.allocUnsafe(Number(/\d+/.exec(this.#unread.toString('latin1', 0, bodyStart))?.[0]));
    const buffered = this.#unread.copy(body, 0, bodyStart);
    this.#unread = this.#unread.subarray(bodyStart + buffered);
    for (let filled = buffered; filled < body.length;) filled += this.#read(body, filled);
    return body;
  }

  #read(into: Buffer, offset: number): number {
    const count = fs.readSync(this.#input, into, offset, into.length - offset, null);
    if (count === 0) throw new Error('Unexpected EOF from the compiler.');
    return count;
  }
}

/** The parts are not joined first, because one of them may hold every source file. */
function messageFor({ method, payload }: Request, id: number): Buffer {
  const parts = [`{"jsonrpc":"2.0","id":${id},"method":"${method}","params":`, withoutLoneSurrogates(payload), '}'];
  const length = parts.reduce((total, part) => total + Buffer.byteLength(part), 0);
  const header = `Content-Length: ${length}${HEADER_END}`;
  const message = Buffer.allocUnsafe(header.length + length);
  let filled = 0;
  for (const part of [header, ...parts]) filled += message.write(part, filled);
  return message;
}

/** The compiler ends at the sight of one. `JSON.stringify` escapes no other surrogate. */
function withoutLoneSurrogates(json: string): string {
  if (!json.includes('\\ud')) return json;
  return json.replace(/\\(?:\\|ud[89a-f]..)/g, (escape) => (escape.length === 2 ? escape : '\ufffd'));
}
