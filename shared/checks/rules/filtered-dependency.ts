import { areaFiltersOf, loads } from '../../application/filters';
import { cellName } from '../../links/cells';
import { addressOf } from '../../model/records';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

const filtersIn = ({ project }: Survey): ReturnType<typeof areaFiltersOf> => areaFiltersOf(project);

export const filteredDependency: Rule = {
  id: 'filtered-dependency',
  title: 'A loaded tag that depends on one that is filtered out',
  why: 'On that workstation the link leads nowhere, and its value is Invalid.',
  grade: 'warning',
  check(node, survey) {
    const filters = survey.memo(filtersIn).filter((filter) => loads(filter, node.area));
    if (filters.length === 0) return [];
    const driver =
      addressOf(node.tag) !== '' && node.tag.params.DeviceTag === undefined
        ? survey.linked(node, 'DeviceTag')
        : undefined;
    const links = [
      { field: 'DeviceTag', target: driver },
      ...survey.links.map(({ place: cell, binding }) => ({ field: cellName(cell), target: binding?.node })),
    ];
    return links.flatMap(({ field, target }) =>
      filters.flatMap((filter) =>
        found(
          field,
          target &&
            !target.isRoot &&
            !loads(filter, target.area) &&
            `${filter.workstation} loads this tag, but not ${quoted(target.fullName)}.`,
        ).map((finding) => ({ ...finding, workstation: filter.workstation })),
      ),
    );
  },
};
