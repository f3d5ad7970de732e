import type { Budgets } from './run-types';

/** The sentence that tells a user which budget ended a run. */
export function describeStop(budget: keyof Budgets, budgets: Budgets): string {
  const limit = budgets[budget].toLocaleString('en-US');
  const what: Record<keyof Budgets, string> = {
    realSeconds: `time budget of ${limit} s`,
    virtualSeconds: `virtual time budget of ${limit} s, while waiting`,
    memoryMegabytes: `memory budget of ${limit} MiB`,
    threads: `budget of ${limit} waiting threads`,
    instances: `budget of ${limit} instances`,
    outputLines: `output budget of ${limit} lines`,
  };
  return `The script was stopped: it went past its ${what[budget]}.`;
}
