import { setParameter } from '../edits/parameters';
import type { Tally } from '../model/facets';
import type { TagTree } from '../model/tag-tree';
import { fold, quoted } from '../text';
import { lookalikes } from './lookalikes';
import { found, type Rule } from './rule';
import type { Survey } from './survey';

/** The part that the rules for areas and for equipment types share. */
export function typosIn(key: string, tallyOf: (tree: TagTree) => Tally): Pick<Rule, 'premise' | 'check'> {
  const likelier = ({ project }: Survey): Map<string, string> => lookalikes(tallyOf(project.tree));
  return {
    premise: (survey) => [...survey.memo(likelier)].join(),
    check(node, survey) {
      const value = node.tag.params[key];
      const meant = typeof value === 'string' && survey.memo(likelier).get(fold(value));
      return meant
        ? found(key, `${quoted(value)} looks like a slip for ${quoted(meant)}.`, {
            label: `Use ${quoted(meant)}`,
            change: () => setParameter(node, key, meant),
          })
        : [];
    },
  };
}
