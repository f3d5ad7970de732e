// The JavaScript of one function, as a tree that can be printed in two ways.
//
// The plain form is what normally runs. The resumable form can also start at any resume point: each
// block that holds one becomes a `switch` on `at`, the point sought, which is 0 once it is reached.

export type Code = string | ResumePoint | Compound;

interface ResumePoint {
  readonly point: number;
}

/** A block, an `if` without `else`, or a loop. */
export interface Compound {
  readonly label?: string;
  readonly condition?: string;
  /** Makes it a loop, and runs after each turn. */
  readonly step?: string;
  readonly body: readonly Code[];
}

export function printPlain(body: readonly Code[]): string {
  let text = '';
  for (const code of body) {
    if (typeof code === 'string') text += `${code}\n`;
    else if ('body' in code)
      text += `${headOf(code, code.condition)}{\n${printPlain(code.body)}}\n`;
  }
  return text;
}

/** Adds the body's resume points to `points`. */
export function printResumable(body: readonly Code[], points: number[] = []): string {
  const firstPoint = points.length;
  let text = '';
  for (const code of body) {
    if (typeof code === 'string') {
      text += `${code}\n`;
    } else if ('point' in code) {
      points.push(code.point);
      text += `case ${code.point}:at=0;\n`;
    } else {
      const firstInner = points.length;
      const inner = printResumable(code.body, points);
      const cases = points.slice(firstInner).map((point) => `case ${point}:`);
      const condition =
        cases.length > 0 && code.condition ? `at!==0||(${code.condition})` : code.condition;
      text += `${cases.join('')}${headOf(code, condition)}{\n${inner}}\n`;
    }
  }
  // The code after a resume point finds the call's results in `x`, as it would have at first.
  return points.length > firstPoint ? `switch(x=input,at){case 0:\n${text}}\n` : text;
}

function headOf({ label, step }: Compound, condition: string | undefined): string {
  const labelled = label ? `${label}:` : '';
  if (step !== undefined) return `${labelled}for(;${condition ?? ''};${step})`;
  return condition ? `${labelled}if(${condition})` : labelled;
}
