import { closest } from 'fastest-levenshtein';
import { materialNamed, MATERIALS } from '../../engine/datatypes/materials';
import { TERRAIN_MESSAGES } from '../../engine/datatypes/terrain-members';
import type { FileAnalysis } from '../analysis/file-analysis';
import { SiteKind } from '../analysis/runs';
import { inSourceOrder, membersNamed } from '../analysis/syntax-queries';
import type { TerrainCall } from '../analysis/terrain-calls';
import { optionsOf, type EnumValue, type Origin, type SingleValue } from '../analysis/values';
import { hasComment, replace } from './fixes/source';
import { isPure, isRepeatable } from './fixes/vectors';
import { blamedArgument } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { arraysWrittenBy } from './judging/voxel-arrays';
import type { Edit, Fix, Rule } from './rule';

export const terrainMaterial: Rule = {
  id: 'terrain-material',
  severity: 'warning',
  docs: {
    summary: 'A material that terrain lacks, or the colour of one that has none.',
    why: `Terrain has 21 solid materials, Water and Air. Any other item of \`Enum.Material\`, such as Plastic
or Wood, fills as Grass without an error. \`GetMaterialColor\` and \`SetMaterialColor\` raise an error
for such a material, and for Air and Water: the colour of water is \`WaterColor\`.`,
    wrong: 'workspace.Terrain:FillBall(Vector3.zero, 8, Enum.Material.Granite)\n',
    right: 'workspace.Terrain:FillBall(Vector3.zero, 8, Enum.Material.Rock)\n',
  },
  check: (file) => reportsOnTerrainCalls(file, (call) => judge(file, call)),
};

/** The materials that only parts have, under the terrain material that looks most like them. */
const PART_MATERIALS: Readonly<Record<string, string>> = {
  Asphalt: 'Rubber RoofShingles',
  Brick: 'ClayRoofTiles',
  Cobblestone: 'Pebble',
  Concrete: 'Plastic SmoothPlastic Plaster',
  CrackedLava: 'Neon',
  Ice: 'Glass ForceField',
  Limestone: 'Marble',
  Mud: 'Leather',
  Pavement: 'CeramicTiles DiamondPlate',
  Rock: 'Granite',
  Sand: 'Fabric Carpet Cardboard',
  Sandstone: 'CorrodedMetal',
  Slate: 'Metal Foil',
  WoodPlanks: 'Wood',
};

/** Names that people expect `Enum.Material` to have. */
const MISSING_MATERIALS: Readonly<Record<string, string>> = {
  Cobblestone: 'Gravel',
  CrackedLava: 'Lava Magma',
  Ground: 'Dirt Soil Earth',
  Rock: 'Stone',
};

const NAMES = [PART_MATERIALS, MISSING_MATERIALS].flatMap(Object.values).join(' ').split(' ');

/** What an array holds is costly to work out, so it is done only near a name from these lists. */
const LACKING_NAMES = new SiteKind((file) =>
  inSourceOrder(NAMES.flatMap((name) => membersNamed(file, name))),
);

function* judge(file: FileAnalysis, call: TerrainCall): Generator<Verdict> {
  const { method, args } = call;
  const isColor = method.name.endsWith('MaterialColor');
  for (const [position, { value }] of args.entries()) {
    if (method.parameters[position].type !== 'Enum.Material') continue;
    const materials = materialsAmong(optionsOf(value));
    const at = blamedArgument(call, position);
    const lacking = materials.filter(({ name }) => !materialNamed(name));
    const colorless = isColor
      ? materials.find(({ name }) => name === 'Water' || name === 'Air')
      : undefined;
    const outcome = isColor
      ? `raises "${TERRAIN_MESSAGES.invalidMaterial}"`
      : 'uses Grass in its place';
    if (lacking.length > 0) yield lackingVerdict(file, lacking, at, outcome, value.kind === 'enum');
    else if (colorless) yield colorlessVerdict(file, colorless, at, call);
  }
  const arrays = LACKING_NAMES.isNear(file) ? arraysWrittenBy(call) : [];
  for (const { at, shape } of arrays.filter(({ name }) => /material/i.test(name))) {
    const lacking = materialsAmong(shape.leaves()).filter(({ name }) => !materialNamed(name));
    if (lacking.length > 0)
      yield lackingVerdict(file, lacking, at, 'writes Grass in its place', false);
  }
}

function materialsAmong(values: readonly SingleValue[]): EnumValue[] {
  return values.flatMap((value): EnumValue[] => {
    if (value.kind === 'enum') return value.type === 'Material' ? [value] : [];
    // Roblox also takes an enum item's name.
    const isName =
      value.kind === 'string' &&
      value.constant !== undefined &&
      listedIn(PART_MATERIALS, value.constant);
    return isName && value.constant && value.origin
      ? [{ kind: 'enum', type: 'Material', name: value.constant, origin: value.origin }]
      : [];
  });
}

function lackingVerdict(
  file: FileAnalysis,
  lacking: readonly EnumValue[],
  at: Origin,
  outcome: string,
  isOnly: boolean,
): Verdict {
  const [{ name, origin }] = lacking;
  const nearest = nearestTo(name);
  const problem = listedIn(PART_MATERIALS, name)
    ? `Terrain has no ${name}, so Roblox ${outcome}.`
    : `Enum.Material has no ${name}, so Roblox raises an error.`;
  // A constant may also be used on parts, so the argument is changed where that is enough.
  const places =
    isOnly && at.frame.file === file && isRepeatable(file, at.node)
      ? [{ name, origin: at }]
      : lacking;
  const canFix = places.every(
    (place) => place.origin.frame.file === file && isRepeatable(file, place.origin.node),
  );
  const edits = places.map((place) =>
    replace(place.origin.node, `Enum.Material.${nearestTo(place.name)}`),
  );
  return {
    at,
    message: `${problem} The nearest terrain material is ${nearest}.`,
    related: [relatedAt(origin, `${name} comes from here.`)],
    fixes: () =>
      canFix
        ? [
            {
              title: `Use ${nearest}`,
              safe: false,
              edits: [...new Map(edits.map((edit) => [edit.start, edit])).values()],
            },
          ]
        : [],
    fixesFromAfar: true,
  };
}

function colorlessVerdict(
  file: FileAnalysis,
  { name, origin }: EnumValue,
  at: Origin,
  call: TerrainCall,
): Verdict {
  const advice = name === 'Water' ? 'Use Terrain.WaterColor.' : 'Leave Air out.';
  const isFixable =
    name === 'Water' && at.frame === call.frame && call.args[0].value.kind === 'enum';
  return {
    at,
    message: `${name} has no material colour, so Roblox raises "${TERRAIN_MESSAGES.colorlessMaterial}". ${advice}`,
    related: [relatedAt(origin, `${name} comes from here.`)],
    fixes: () => (isFixable ? [waterColorFix(file, call)] : []),
  };
}

function waterColorFix(file: FileAnalysis, { node, args, method }: TerrainCall): Fix | undefined {
  if (node.kind !== 'MethodCall' || !isPure(file, args[0].node)) return undefined;
  const isStatement = file.parentOf(node)?.kind === 'CallStatement';
  const color = node.args.length === 2 ? node.args[1] : undefined;
  const sets = method.name === 'SetMaterialColor';
  if (sets !== isStatement || (sets && !color)) return undefined;
  const edits: Edit[] = color
    ? [
        replace({ start: node.object.end, end: color.start }, '.WaterColor = '),
        replace({ start: color.end, end: node.end }, ''),
      ]
    : [replace({ start: node.object.end, end: node.end }, '.WaterColor')];
  return edits.some((edit) => hasComment(file, edit))
    ? undefined
    : { title: 'Use WaterColor', safe: false, edits };
}

function nearestTo(name: string): string {
  const spellings = MATERIALS.map((material) => material.name);
  return (
    listedIn(PART_MATERIALS, name) ?? listedIn(MISSING_MATERIALS, name) ?? closest(name, spellings)
  );
}

function listedIn(groups: Readonly<Record<string, string>>, name: string): string | undefined {
  return Object.keys(groups).find((material) => groups[material].split(' ').includes(name));
}
