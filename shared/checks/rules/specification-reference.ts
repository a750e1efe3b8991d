import { itemNameIn, itemTypeOf } from '../../items';
import { isReference, scalarsOf } from '../../model/values';
import type { Rule } from '../rule';

export const specificationReference: Rule = {
  id: 'specification-reference',
  title: 'A specification or scenario that names a deleted tag',
  why: 'It describes a plant that is no longer there.',
  grade: 'warning',
  checkProject({ project }) {
    const isGone = (id: string): boolean => !project.tree.get(id);
    const message = 'It names a tag that is no longer in the project.';
    // What was said about a deleted tag itself waits unseen, in case the tag comes back.
    const items = [...project.items.values()].filter(
      ({ params }) =>
        !(isReference(params.Tag) && isGone(params.Tag.ref)) &&
        scalarsOf(params).some((value) => isReference(value) && isGone(value.ref)),
    );
    return [
      ...items.map((item) => ({
        field: '',
        message,
        item: item.id,
        subject: `${itemTypeOf(item.type).label}: ${itemNameIn(project, item)}`,
      })),
      ...[...project.scenarios.values()].flatMap(({ id, steps }) =>
        steps.some((step) => step.do !== 'wait' && isGone(step.tag))
          ? [{ field: id, message, subject: `Scenario ${id}` }]
          : [],
      ),
    ];
  },
};
