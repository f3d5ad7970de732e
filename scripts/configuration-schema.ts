import { SEVERITIES } from '../server/lint/finding';
import { RULES } from '../server/rules';
import { LEVELS } from '../server/workspace/configuration';

/** The JSON schema of voxlens.json. */
export function configurationSchema(): object {
  const rules = RULES.map(({ id, severity, docs }) => [
    id,
    {
      markdownDescription: `${docs.summary.replace(/\s+/g, ' ')} Its level is \`${severity}\`.`,
      anyOf: [{ $ref: '#/definitions/level' }, { $ref: '#/definitions/levelByLevel' }],
    },
  ]);
  const levelByLevel = SEVERITIES.map((severity) => [severity, { $ref: '#/definitions/level' }]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'voxlens configuration',
    allowComments: true,
    allowTrailingCommas: true,
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      rules: {
        description: 'The level of each rule that is not to keep its own.',
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(rules),
      },
      ignore: {
        description:
          "Paths not to check, written as in .gitignore and relative to this file's folder. They are still read when required.",
        type: 'array',
        items: { type: 'string' },
      },
    },
    definitions: {
      level: { enum: LEVELS },
      levelByLevel: {
        description: 'What becomes of the findings that the rule reports at each level.',
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(levelByLevel),
      },
    },
  };
}
