import { Runtime, Stop, Table, type Host, type Value } from '../../engine/runtime';
import { textToBytes } from '../../engine/syntax/bytes';
import { parse } from '../../engine/syntax/parser';

/** A runtime with nothing of Roblox, whose printed lines go to `output`. */
export function createRuntime(options: Partial<Host> = {}) {
  const output: string[] = [];
  const runtime = new Runtime({
    seed: 0,
    epochSeconds: 1_700_000_000,
    timeoutSeconds: 100,
    memoryLimitBytes: 2 ** 30,
    virtualSeconds: () => 0,
    print: (text) => output.push(text),
    ...options,
  });
  runtime.globals.set('_G', new Table());
  const load = (source: string, globals?: Record<string, Value>) =>
    runtime.load(parse(source), { chunkName: textToBytes('test'), file: 'test.luau', globals });
  /** Resumes the script whenever it yields, until it ends. */
  const run = (source: string, globals?: Record<string, Value>) => {
    const thread = runtime.createThread(load(source, globals));
    for (;;) {
      const outcome = runtime.resume(thread);
      if (outcome.status !== 'yielded') return outcome;
    }
  };
  return { runtime, output, load, run };
}

/** What the script prints. An error that ends it is the last line. */
export function printed(source: string, options?: Partial<Host>) {
  const { run, output } = createRuntime(options);
  const outcome = run(source);
  if (outcome.status === 'failed') output.push(`error: ${String(outcome.error.value)}`);
  return output.join('\n');
}

/** How a budget stops the script. */
export function stopOf(source: string, options: Partial<Host>) {
  try {
    return { ended: printed(source, options) };
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return { budget: error.budget, line: error.locations[0]?.line };
  }
}
