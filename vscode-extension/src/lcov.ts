// Reads the counts of lines from a file of LCOV.

/** For each file's path, how often each of its lines ran. Lines count from 1. */
export type Coverage = Map<string, Map<number, number>>;

export function parseLcov(text: string): Coverage {
  const coverage: Coverage = new Map();
  let lines = new Map<number, number>();
  for (const record of text.split(/\r?\n/)) {
    const counted = /^DA:(\d+),(\d+)/.exec(record);
    if (counted) {
      const line = Number(counted[1]);
      lines.set(line, (lines.get(line) ?? 0) + Number(counted[2]));
    } else if (record.startsWith("SF:")) {
      lines = coverage.get(record.slice(3)) ?? new Map<number, number>();
      coverage.set(record.slice(3), lines);
    }
  }
  return coverage;
}
