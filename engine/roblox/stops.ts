import { Stop, type Location, type Runtime } from '../runtime';
import { describeStop } from './budgets';
import type { Budgets } from './run-types';

/** The exception that ends a run at the running line, or at the one given. */
export function stopFor(
  runtime: Runtime,
  budgets: Budgets,
  budget: keyof Budgets,
  at?: Location,
): Stop {
  const message = describeStop(budget, budgets);
  return at ? new Stop(budget, message, [at]) : runtime.stop(budget, message);
}

/** The runtime has its own names for the two budgets that it keeps. */
export function budgetOf({ budget }: Stop, budgets: Budgets): keyof Budgets {
  const isOurs = (name: string): name is keyof Budgets => Object.hasOwn(budgets, name);
  if (isOurs(budget)) return budget;
  return budget === 'memory' ? 'memoryMegabytes' : 'realSeconds';
}
