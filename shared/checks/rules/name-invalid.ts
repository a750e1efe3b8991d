import { renameTag } from '../../edits/tags';
import { repairedName } from '../../import/name-repair';
import { MAX_FULL_NAME, nameErrorAnywhere, fullNameError } from '../../model/names';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const nameInvalid: Rule = {
  id: 'name-invalid',
  title: 'A name that VTScada refuses',
  why: 'The tag cannot be created or synchronised.',
  grade: 'error',
  includesDisabled: true,
  premise: ({ project }) =>
    project.tree.types
      .list()
      .map(({ key }) => key)
      .join(),
  affects: (node, _, isPlaced) => (isPlaced ? (node.parent?.childrenNamed(node.tag.name) ?? []) : []),
  check(node, survey) {
    const { tree } = survey.project;
    const { name } = node.tag;
    const error = nameErrorAnywhere(tree, name);
    if (error) {
      const repaired = repairedName(name, (it) => nameErrorAnywhere(tree, it));
      return found('Name', error, {
        label: `Rename to ${quoted(repaired)}`,
        change: () => renameTag(tree, node, repaired),
      });
    }
    const twins = node.parent?.childrenNamed(name) ?? [];
    for (const twin of twins.slice(0, 2)) survey.uses(twin);
    const isTooLong = (node.columns.fullName[node.slot]?.length ?? 0) > MAX_FULL_NAME;
    return found(
      'Name',
      twins.length > 1
        ? 'Another tag here has this name. Names that differ only in case are the same.'
        : isTooLong && fullNameError(node.fullName),
    );
  },
};
