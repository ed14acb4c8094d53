/** SQL for a timestamptz as milliseconds. */
export function toInstant(timestamp: string): string {
  return `(extract(epoch FROM ${timestamp}) * 1000)::float8`;
}

/** SQL for milliseconds as a timestamptz. */
export function fromInstant(milliseconds: string): string {
  return `to_timestamp(${milliseconds}::float8 / 1000)`;
}
