import { asObject } from '../../engine/project/json-file';
import { DEFAULT_SETTINGS, type Settings } from '../protocol';

/** The settings in what a client sent. One that is missing or has no such value keeps its default. */
export function settingsFrom(section: unknown): Settings {
  const given = asObject(section);
  const read = <Key extends keyof Settings>(key: Key, ...values: Settings[Key][]): Settings[Key] =>
    values.find((value) => value === given[key]) ?? DEFAULT_SETTINGS[key];
  return {
    checkScope: read('checkScope', 'workspace', 'openFiles'),
    syntaxErrors: read('syntaxErrors', 'auto', 'always', 'never'),
    inlayHints: read('inlayHints', true, false),
    codeLens: read('codeLens', true, false),
  };
}
