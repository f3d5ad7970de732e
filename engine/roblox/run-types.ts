/**
 * What goes into a run and what comes out. All of it survives `structuredClone`, except the grid
 * and the journal. Text is ordinary JavaScript text, not Luau's bytes.
 */
import type { WaterProperties } from '../datatypes/water';
import type { Place } from '../formats/place';
import type { Span } from '../syntax/ast';
import type { VoxelGrid } from '../voxels/grid';
import type { Journal } from '../voxels/journal';

export interface RunRequest {
  /** The script's absolute path. */
  readonly entry: string;
  /** Run only this part of the entry's text, with the declarations above it that it needs. */
  readonly selection?: Span;
  /** Luau to run after the entry, in place of its `voxlens-preview` comments. */
  readonly calls?: readonly string[];
  readonly seed?: number;
  /** Adds a stand-in player, with a character and a camera, at the origin. */
  readonly player?: boolean;
  readonly baseplate?: boolean;
  /** The terrain and instances to start from. The run leaves it unchanged. */
  readonly place?: Place;
  /** The share of DataStore calls that fail, from 0 to 1. */
  readonly dataStoreFailureRate?: number;
  readonly budgets?: Partial<Budgets>;
  /** Records each Terrain call. Without one, nothing is recorded. */
  readonly journal?: Journal;
}

export interface Budgets {
  readonly realSeconds: number;
  readonly virtualSeconds: number;
  readonly memoryMegabytes: number;
  /** Threads that wait at one time. */
  readonly threads: number;
  /** Instances in the game at one time. */
  readonly instances: number;
  /** A long line counts once for every 200 bytes. */
  readonly outputLines: number;
}

export const DEFAULT_BUDGETS: Budgets = {
  realSeconds: 30,
  virtualSeconds: 600,
  memoryMegabytes: 1024,
  threads: 200_000,
  instances: 500_000,
  outputLines: 100_000,
};

export interface RunObserver {
  onOutput?(line: OutputLine): void;
  /** Called once before the script starts, then about every 30 ms, inside busy loops too. */
  onProgress?(progress: RunProgress): void;
}

export interface RunProgress extends Pick<RunResult, 'grid' | 'materialColors' | 'water'> {
  /** The line that is running. */
  readonly at: SourceLine | undefined;
  readonly virtualSeconds: number;
}

/** Lines count from 1. The file is an absolute path. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

export interface StackEntry extends SourceLine {
  readonly functionName: string | undefined;
}

export interface OutputLine extends SourceLine {
  readonly level: 'print' | 'warning' | 'error';
  readonly text: string;
  /** For an error, the calls that led to it, innermost first. */
  readonly stack?: readonly StackEntry[];
}

export interface RunResult {
  readonly status: 'finished' | 'error' | 'stopped';
  /** Set when the status is `stopped`. */
  readonly stop: BudgetStop | undefined;
  /** The first file that did not parse: the entry, or a module that was required. */
  readonly syntaxError: (SourceLine & { readonly message: string }) | undefined;
  readonly grid: VoxelGrid;
  /** An RGB triple for each material index. */
  readonly materialColors: Uint8Array;
  readonly water: WaterProperties;
  readonly parts: readonly PartData[];
  readonly findings: readonly Finding[];
  /** What the script used that has no effect here, each thing once, at its first use. */
  readonly notSimulated: readonly (SourceLine & { readonly what: string })[];
  /** The scripts and models that the run read. */
  readonly files: readonly string[];
  readonly milliseconds: { readonly compile: number; readonly run: number };
  readonly virtualSeconds: number;
  /** Set when the grid ends up empty. */
  readonly noTerrain: NoTerrain | undefined;
}

export interface BudgetStop extends SourceLine {
  readonly budget: keyof Budgets;
  /** A sentence that names the budget. It is also the last line of the output. */
  readonly message: string;
}

/** A visible part in the workspace. A cylinder lies along its X axis, and a mesh is a block. */
export interface PartData {
  readonly name: string;
  readonly shape: 'Block' | 'Ball' | 'Cylinder' | 'Wedge' | 'CornerWedge';
  /** As `CFrame:GetComponents()` gives it: the position, then the rotation row by row. */
  readonly cframe: readonly number[];
  readonly size: readonly [number, number, number];
  /** Red, green and blue, from 0 to 1. */
  readonly color: readonly [number, number, number];
  readonly transparency: number;
  /** The name of its `Enum.Material`. */
  readonly material: string;
  /** The line that made it, if a script did. */
  readonly source: SourceLine | undefined;
}

/** Something for the editor to show on its line. There is one for each line and kind. */
export interface Finding extends SourceLine {
  readonly kind: 'error' | 'swallowed-error' | 'unaligned' | 'int16-wrap' | 'int16-as-zero';
  readonly message: string;
  readonly count: number;
}

export interface NoTerrain {
  /** The likely reason, such as "This module returns generate and clear." */
  readonly reason: string;
  /** The likeliest first. */
  readonly waysIn: readonly WayIn[];
}

/** A change to the request that may make terrain. The label reads "Preview generate()". */
export type WayIn = { readonly label: string } & (
  | { readonly kind: 'call'; readonly call: string }
  | { readonly kind: 'player' | 'baseplate' | 'place' }
);
