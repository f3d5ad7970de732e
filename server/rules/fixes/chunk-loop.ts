import type { Expression } from '../../../engine/syntax/ast';
import type { TerrainCall } from '../../analysis/terrain-calls';
import type { Fix } from '../rule';
import { commentsIn, freshName, indentationAt, indentUnitOf, replace, textOf } from './source';
import { isRepeatable } from './vectors';

/** 256 voxels along each axis is a quarter of the limit. */
const CHUNK_STUDS = 1024;

/** Replaces a `FillRegion` or `ReplaceMaterial` statement with the same call on chunk after chunk. */
export function chunkLoop({ node, frame: { file }, method }: TerrainCall): Fix | undefined {
  const isPlain = node.kind === 'MethodCall' && node.args.length === method.parameters.length;
  if (!isPlain || file.parentOf(node)?.kind !== 'CallStatement') return undefined;
  const locals: string[] = [];
  const kept: string[] = [];
  const named = (value: Expression, name: string): string => {
    if (isRepeatable(file, value)) return textOf(file, value);
    locals.push(`local ${freshName(file, name)} = ${textOf(file, value)}`);
    kept.push(...commentsIn(file, value));
    return freshName(file, name);
  };
  const terrain = named(node.object, 'terrain');
  const [region, ...rest] = node.args.map((arg, position) =>
    named(arg, method.parameters[position].name),
  );
  const [low, high, corner, chunk, x, y, z] = ['low', 'high', 'corner', 'chunk', 'x', 'y', 'z'].map(
    (name) => freshName(file, name),
  );

  const unit = indentUnitOf(file);
  const block = (head: string, body: readonly string[]): string[] => [
    head,
    ...body.map((line) => unit + line),
    'end',
  ];
  const loop = (name: string, axis: string, body: readonly string[]): string[] =>
    block(`for ${name} = ${low}.${axis}, ${high}.${axis} - 1, ${CHUNK_STUDS} do`, body);
  const lines = block('do', [
    ...commentsIn(file, node).filter((comment) => !kept.includes(comment)),
    ...locals,
    `local ${low} = ${region}.CFrame.Position - ${region}.Size / 2`,
    `local ${high} = ${low} + ${region}.Size`,
    ...loop(
      x,
      'X',
      loop(
        y,
        'Y',
        loop(z, 'Z', [
          `local ${corner} = Vector3.new(${x}, ${y}, ${z})`,
          `local ${chunk} = Region3.new(${corner}, ${high}:Min(${corner} + Vector3.one * ${CHUNK_STUDS}))`,
          `${terrain}:${method.name}(${[chunk, ...rest].join(', ')})`,
        ]),
      ),
    ),
  ]);
  const text = lines.join(`\n${indentationAt(file, node.start)}`);
  return {
    title: `Loop over chunks of ${CHUNK_STUDS} studs`,
    safe: false,
    edits: [replace(node, text)],
  };
}
