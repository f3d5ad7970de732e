import ignore, { type Ignore } from 'ignore';
import type { FileSystem } from '../../engine/project/file-system';
import { childPath, folderOf, relativePath } from '../../engine/project/paths';
import {
  CONFIGURATION_FILE,
  DEFAULT_CONFIGURATION,
  parseConfiguration,
  type Configuration,
} from './configuration';
import { causeOf } from './unreadable';

export interface ConfigurationFile extends Configuration {
  readonly file: string;
  readonly text: string;
  /** A folder's path ends in `/`. */
  ignores(path: string): boolean;
}

/** Finds the voxlens.json that holds for each folder: the nearest, at it or above. */
export class Configurations {
  private readonly byFolder = new Map<string, ConfigurationFile | undefined>();

  constructor(
    private readonly files: FileSystem,
    private readonly ruleIds: readonly string[],
  ) {}

  /** Those found so far. */
  get all(): ConfigurationFile[] {
    return [...new Set(this.byFolder.values())].filter((found) => found !== undefined);
  }

  in(folder: string): ConfigurationFile | undefined {
    if (!this.byFolder.has(folder)) {
      const parent = folderOf(folder);
      const found = this.read(folder) ?? (parent === folder ? undefined : this.in(parent));
      this.byFolder.set(folder, found);
    }
    return this.byFolder.get(folder);
  }

  clear(): void {
    this.byFolder.clear();
  }

  private read(folder: string): ConfigurationFile | undefined {
    const file = childPath(folder, CONFIGURATION_FILE);
    try {
      const text = this.files.readText(file);
      if (text === undefined) return undefined;
      const configuration = parseConfiguration(text, this.ruleIds);
      const patterns = pathPatterns(configuration.ignore);
      const ignores = (path: string): boolean => patterns.ignores(relativePath(folder, path));
      return { ...configuration, file, text, ignores };
    } catch (error) {
      const cause = error instanceof RangeError ? 'it is nested too deeply' : causeOf(error);
      const problems = [{ start: 0, end: 0, message: `This file cannot be read: ${cause}.` }];
      return { ...DEFAULT_CONFIGURATION, problems, file, text: '', ignores: () => false };
    }
  }
}

/** Case counts on every platform, so that all of them check the same files. */
export function pathPatterns(patterns: string | readonly string[]): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}
