import type { OutputLine } from '../../engine/roblox/run-types';

const MAX_LINE_CHARACTERS = 4000;
/** Past this much text in one run, lines are cut shorter, so that a flood cannot fill the page. */
const FLOOD_CHARACTERS = 8_000_000;
const FLOOD_LINE_CHARACTERS = 200;

/** The output that the page has not been sent yet. */
export class OutputBatch {
  private readonly lines: OutputLine[] = [];
  private charactersInRun = 0;

  add(line: OutputLine): void {
    const isFlood = this.charactersInRun > FLOOD_CHARACTERS;
    const text = shortened(line.text, isFlood ? FLOOD_LINE_CHARACTERS : MAX_LINE_CHARACTERS);
    this.charactersInRun += text.length;
    this.lines.push({ ...line, text });
  }

  take(): OutputLine[] {
    return this.lines.splice(0);
  }
}

function shortened(text: string, characters: number): string {
  const excess = text.length - characters;
  return excess > 0 ? `${text.slice(0, characters)}… (${excess} more characters)` : text;
}
