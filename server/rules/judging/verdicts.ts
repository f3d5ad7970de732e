import type { Node, Span } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import type { Frame } from '../../analysis/frame';
import { canHappen, generalRunOf, withoutCaller, type Run } from '../../analysis/runs';
import { terrainCallAt, type TerrainCall } from '../../analysis/terrain-calls';
import { TERRAIN_SITES } from '../../analysis/terrain-runs';
import type { Fix, Related, Report, Severity } from '../rule';

/** What a rule holds against one run of one node. */
export interface Verdict {
  /** The offending code. If it is in another file, the call that leads there is reported. */
  readonly at: { readonly node: Span; readonly frame: Frame };
  readonly message: string;
  readonly severity?: Severity;
  readonly related?: readonly (Related | undefined)[];
  /** Only asked for when `at` is in the file being checked, unless `fixesFromAfar` is set. */
  readonly fixes?: () => readonly (Fix | undefined)[];
  readonly fixesFromAfar?: boolean;
}

type Judge<Site extends Node> = (node: Site, frame: Frame) => Iterable<Verdict>;

const RANKS: readonly (Severity | undefined)[] = ['hint', 'info', undefined, 'warning', 'error'];

/** One report for each place in the file, however many runs go wrong there. */
export function reportsOn<Site extends Node>(
  file: FileAnalysis,
  runs: readonly Run<Site>[],
  judge: Judge<Site>,
): Report[] {
  if (runs.length === 0) return [];
  const byPlace = new Map<Span, { verdict: Verdict; run: Run<Site> }>();
  for (const { verdict, run } of verdictsOn(file, runs, judge)) {
    const place = placeIn(file, verdict.at);
    const rival = place && byPlace.get(place)?.verdict;
    if (!place || (rival && rankOf(rival) >= rankOf(verdict))) continue;
    if (run.frame.file === file || !isModulesOwn(verdict, run, judge))
      byPlace.set(place, { verdict, run });
  }
  return [...byPlace].map(([span, { verdict, run }]) => reportOf(file, span, verdict, run));
}

/** Judges each way in which the file's code reaches a Terrain call. */
export function reportsOnTerrainCalls(
  file: FileAnalysis,
  judge: (call: TerrainCall) => Iterable<Verdict>,
): Iterable<Report> {
  return reportsOn(file, TERRAIN_SITES.runsFrom(file), (node, frame) => {
    const call = terrainCallAt(node, frame);
    return call ? judge(call) : [];
  });
}

export function relatedAt(at: Verdict['at'] | undefined, message: string): Related | undefined {
  return (
    at && { file: at.frame.file.path, span: { start: at.node.start, end: at.node.end }, message }
  );
}

function* verdictsOn<Site extends Node>(
  file: FileAnalysis,
  runs: readonly Run<Site>[],
  judge: Judge<Site>,
): Generator<{ verdict: Verdict; run: Run<Site> }> {
  const ruledOut = new Set<Site>();
  for (const run of runs) {
    for (const verdict of judge(run.node, run.frame)) {
      if (canHappen(run)) yield { verdict, run };
      else if (run.frame.file === file) ruledOut.add(run.node);
    }
  }
  // Code that no call reaches yet is still judged, by what it says itself.
  for (const run of runs) if (ruledOut.has(run.node) && canHappen(run)) ruledOut.delete(run.node);
  for (const node of ruledOut) {
    const run = generalRunOf(file, node);
    for (const verdict of judge(node, run.frame)) yield { verdict, run };
  }
}

function reportOf(file: FileAnalysis, place: Span, verdict: Verdict, run: Run): Report {
  const { at, message, severity, related = [], fixes, fixesFromAfar } = verdict;
  const isElsewhere = ({ file: path, span }: Related): boolean =>
    path !== file.path || span.end <= place.start || span.start >= place.end;
  const trail = [
    at.frame === run.frame && at.frame.file === file
      ? undefined
      : relatedAt(run, 'It is used here.'),
    at.frame.file === file
      ? relatedAt(firstCallOf(at.frame), 'It happens in this call.')
      : undefined,
  ];
  return {
    span: { start: place.start, end: place.end },
    message,
    severity,
    related: [...related, ...trail].filter((each) => each !== undefined).filter(isElsewhere),
    fixes:
      at.frame.file === file || fixesFromAfar ? fixes?.().filter((fix) => fix !== undefined) : [],
  };
}

function placeIn(file: FileAnalysis, { node, frame }: Verdict['at']): Span | undefined {
  if (frame.file === file) return node;
  const { call, closure, fn } = frame;
  return call ? placeIn(file, call) : closure && placeIn(file, { node: fn, frame: closure });
}

/** Whether the module gets this finding by itself, whoever calls it. */
function isModulesOwn<Site extends Node>(
  verdict: Verdict,
  run: Run<Site>,
  judge: Judge<Site>,
): boolean {
  const alone = withoutCaller(run.frame);
  return !alone || [...judge(run.node, alone)].some((own) => rankOf(own) >= rankOf(verdict));
}

function firstCallOf(frame: Frame | undefined): Verdict['at'] | undefined {
  return frame && !frame.isGeneral ? (firstCallOf(frame.previous) ?? frame.call) : undefined;
}

function rankOf({ severity }: Verdict): number {
  return RANKS.indexOf(severity);
}
