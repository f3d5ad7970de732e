import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** The rule's page in the manual, which ships beside dist/ in the extension and the npm package. */
export function rulePageUrl(ruleId: string): string {
  return pathToFileURL(path.join(__dirname, '..', 'docs', 'rules', `${ruleId}.md`)).href;
}
