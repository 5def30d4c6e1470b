// From the responses of BatchCompare to a result for each row.

import type { Row } from "./rows.js";
import type { RowAnswer, RowResult } from "./types.js";
import type { Channel } from "../channel.js";
import type { BatchCompareResponse, BatchStatus } from "../gen/windlex/v1/batch_pb.js";

/** Reads one batch's chunks in order, and holds each to the first. */
export class Results {
  #count = 0;
  #layout: string | undefined;
  readonly #versions = new Map<string, string>();

  constructor(private readonly channel: Channel) {}

  /** From all the responses to a chunk. It gives no row unless all of them are sound. */
  *of(rows: Row[], responses: BatchCompareResponse[]): Generator<RowResult<Row["input"]>> {
    this.#checkCover(rows.length, responses);
    this.#checkSameness(responses);
    const pluginVersions = Object.assign({}, ...responses.map((each) => each.pluginVersions));
    const windlexVersion = responses[0]?.windlexVersion ?? "";
    for (const [position, { input }] of rows.entries()) {
      const results = responses
        .filter(({ firstRow, rowCount }) => position >= firstRow && position < firstRow + rowCount)
        .map((each) => answerOf(each, position - each.firstRow));
      const failed = results.some((each) => each.error !== undefined);
      yield { row: this.#count++, input, results, failed, windlexVersion, pluginVersions };
    }
  }

  #checkCover(size: number, responses: BatchCompareResponse[]): void {
    let next = 0;
    const sound = responses.every((each, position) => {
      const ofRow = each.statusOfRow?.values ?? [];
      const follows =
        each.firstRow === next && (!next || layoutOf(each) === layoutOf(responses[position - 1]));
      next = each.firstRow + each.rowCount === size ? 0 : each.firstRow + each.rowCount;
      return (
        follows &&
        ofRow.length === each.rowCount &&
        ofRow.every((status) => status < each.statuses.length) &&
        each.values.every((column) => column.numbers?.values.length === each.rowCount)
      );
    });
    if (!sound || next) {
      throw this.channel.error("gave an answer with rows missing or repeated", "INTERNAL");
    }
  }

  /** Replicas may differ during an upgrade, and one table must not mix their numbers. */
  #checkSameness(responses: BatchCompareResponse[]): void {
    const changed = (what: string) =>
      this.channel.error(`changed ${what} during the batch`, "FAILED_PRECONDITION");
    for (const { windlexVersion, pluginVersions } of responses) {
      for (const [name, now] of Object.entries({ Windlex: windlexVersion, ...pluginVersions })) {
        const before = this.#versions.get(name) ?? now;
        if (before !== now) throw changed(`from ${name} ${before} to ${now}`);
        this.#versions.set(name, now);
      }
    }
    const layout = responses
      .filter((each) => !each.firstRow)
      .map(layoutOf)
      .join();
    if ((this.#layout ??= layout) !== layout) throw changed("its standards or quantities");
  }
}

function layoutOf(response: BatchCompareResponse | undefined): string {
  const quantities = response?.values.map((each) => each.quantity);
  return JSON.stringify([response?.standard, response?.direction, quantities]);
}

function answerOf(response: BatchCompareResponse, row: number): RowAnswer {
  const { standard, direction, statuses, statusOfRow } = response;
  const { terrain, notices, notProvided, error } = statuses[
    statusOfRow?.values[row] as number
  ] as BatchStatus;
  const values: Record<string, number> = {};
  for (const { quantity, numbers } of response.values) {
    const value = numbers?.values[row] ?? NaN;
    if (!Number.isNaN(value)) values[quantity] = value;
  }
  return { standard, direction, terrain, values, notProvided, notices, error };
}
