// A caller's table, read in chunks of rows.

import { refusal } from "../errors.js";
import { checkedJson } from "../requests.js";
import { entriesOf, isList, mismatch } from "../shapes.js";
import { orAfter } from "../waiting.js";

export interface Row {
  input: Record<string, unknown>;
  /** The inputs alone. NaN is an empty cell. */
  cells: Map<string, number | string>;
}

export type Source = Iterable<unknown> | AsyncIterable<unknown>;

/** How long rows that have come wait for a chunk to fill. */
const LINGER_MS = 100;

export function checkedSource(source: unknown, path: string): Source {
  const iterable = [Symbol.iterator, Symbol.asyncIterator].some((key) => key in Object(source));
  if (!iterable || typeof source === "string") throw mismatch(path, "an iterable", source);
  return source as Source;
}

export async function* rowsOfColumns(chunks: Source): AsyncGenerator<unknown> {
  let count = 0;
  for await (const chunk of chunks) {
    const path = `chunks[${count++}]`;
    const columns = entriesOf(chunk, path).map(([header, cells]) => {
      if (!isList(cells)) throw mismatch(`${path}.${header}`, "a list", cells);
      return { header, cells };
    });
    const size = columns[0]?.cells.length ?? 0;
    for (const { header, cells } of columns.filter((each) => each.cells.length !== size)) {
      throw refusal(`${path}.${header}`, `has ${cells.length} cells, but the first has ${size}`);
    }
    for (let row = 0; row < size; row++) {
      yield Object.fromEntries(columns.map(({ header, cells }) => [header, cells[row]]));
    }
  }
}

/** Reads a source only when asked to. */
export class Reader {
  readonly #rows: AsyncGenerator<Row, void>;
  #next: Promise<Row | undefined> | undefined;
  /** What ended the source, if it failed. The rows before it are still given. */
  fault: { error: unknown } | undefined;

  constructor(source: Source, keep: readonly string[]) {
    this.#rows = (async function* () {
      let count = 0;
      for await (const each of source) yield rowOf(each, `rows[${count++}]`, keep);
    })();
  }

  /** Up to `most` rows, or fewer if the source is slow. None at the end. */
  async read(most: number, signal: AbortSignal): Promise<Row[]> {
    const rows: Row[] = [];
    let wanted = true;
    const take = async () => {
      const row = await (this.#next ??= this.#pull());
      if (!row || !wanted) return false;
      this.#next = undefined;
      return rows.push(row) < most && !signal.aborted;
    };
    const fill = async () => {
      while (await take());
    };
    if (await take()) await orAfter(LINGER_MS, fill());
    wanted = false;
    return rows;
  }

  /** It does not wait, since the source may be stuck in a wait of its own. */
  close(): void {
    this.#rows.return().catch(() => {});
  }

  async #pull(): Promise<Row | undefined> {
    try {
      return (await this.#rows.next()).value ?? undefined;
    } catch (error) {
      this.fault = { error };
      return undefined;
    }
  }
}

/** A copy, since a source may give the same object again with other values. */
function rowOf(given: unknown, path: string, keep: readonly string[]): Row {
  const entries = entriesOf(given, path);
  const inputs = entries.filter(([header]) => !keep.includes(header));
  return {
    input: Object.fromEntries(entries),
    cells: new Map(inputs.map(([header, value]) => [header, cellOf(value, `${path}.${header}`)])),
  };
}

export function cellOf(value: unknown, path: string): number | string {
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "boolean") return String(value);
  if (value === undefined || value === null) return NaN;
  if (isList(value)) return value.length ? JSON.stringify(checkedJson(value, path)) : NaN;
  throw mismatch(path, "a number, a string, a boolean or a list under a dotted header", value);
}
