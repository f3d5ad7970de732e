import { MATERIALS } from '../engine/datatypes/materials';
import { TERRAIN_MEMBERS } from '../engine/datatypes/terrain-members';

/** Names such as `Clear` are left out: other objects have them too, and a grammar cannot tell. */
const TERRAINS_OWN = /Fill|Voxel|Cell|Region|Material|Smooth/;

const methods = [...TERRAIN_MEMBERS.values()].filter(
  ({ kind, name }) => kind === 'method' && TERRAINS_OWN.test(name),
);
const anyOf = (items: readonly { name: string }[]): string =>
  items.map(({ name }) => name).join('|');

/** Added to the Luau grammar: Terrain's methods and materials. */
export const TERRAIN_INJECTION = {
  scopeName: 'voxlens.terrain.luau',
  injectionSelector: 'L:source.luau -comment -string',
  patterns: [
    { match: `(?<=:)(${anyOf(methods)})\\b`, name: 'support.function.terrain.luau' },
    {
      match: `\\bEnum\\.Material\\.(${anyOf(MATERIALS)})\\b`,
      name: 'constant.language.luau',
      captures: { 1: { name: 'variable.other.enummember.terrain-material.luau' } },
    },
  ],
};

const keyword = { name: 'keyword.other.voxlens.luau' };

/** Added to Luau's comments: those that voxlens reads. */
export const COMMENT_INJECTION = {
  scopeName: 'voxlens.comments.luau',
  injectionSelector: 'L:comment.line.double-dash.luau',
  patterns: [
    {
      match: '\\G\\s*(voxlens-ignore(?:-file)?)\\b([^:\\n]*)',
      captures: {
        1: keyword,
        2: { patterns: [{ match: '\\w[\\w-]*', name: 'entity.name.tag.voxlens-rule.luau' }] },
      },
    },
    {
      match: '\\G\\s*(voxlens-(?:preview|slider)):(.*)',
      captures: {
        1: keyword,
        2: { name: 'meta.embedded.line.luau', patterns: [{ include: 'source.luau' }] },
      },
    },
  ],
};
