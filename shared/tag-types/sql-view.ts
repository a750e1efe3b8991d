import type { Field } from '../fields/field';
import { isConstant, isExpression, plainText } from '../model/values';
import { ATTRIBUTES, TPP_MODES, attributeKey, modeKey, lacksBitwiseMode } from '../sql/view-options';
import { viewNameError } from '../sql/view-name';
import { flag, privilegeField } from './common';
import type { TagType } from './tag-type';

const option = (key: string, label: string): Field => flag(key, label, false);
const queryColumn = (key: string) => ({ kind: 'edit', key, label: key, type: 'text' }) as const;

export const sqlView: TagType = {
  name: 'SQLView',
  label: 'SQL View',
  summary: 'Offers the history of chosen tags to reporting tools as one table.',
  preview: 'sqlColumns',
  tabs: [
    {
      title: 'View',
      groups: [
        {
          paired: true,
          fields: [
            {
              kind: 'edit',
              key: 'ViewName',
              label: 'View name',
              type: 'text',
              unique: true,
              refuse: (value, context) => (isConstant(value) ? viewNameError(plainText(value), context) : undefined),
            },
            privilegeField('Privilege', 'Limits who can query the view.'),
          ],
        },
        { title: 'Value attributes', paired: true, fields: ATTRIBUTES.map((name) => option(attributeKey(name), name)) },
        {
          title: 'TPP modes',
          help: "Aggregates over a time per point, which a query adds to the view's name, as in _1H.",
          paired: true,
          fields: TPP_MODES.map((name) => option(modeKey(name), name)),
        },
      ],
    },
    {
      title: 'Tag Filters',
      builder: 'tagSelector',
      groups: [
        {
          fields: [
            { kind: 'list', key: 'Tags', label: 'Picked tags', columns: [{ kind: 'tag', key: 'Tag', label: 'Tag' }] },
            {
              kind: 'list',
              key: 'Queries',
              label: 'Saved queries',
              columns: ['Name', 'Area', 'Type', 'EquipmentType', 'Text'].map(queryColumn),
            },
          ],
        },
      ],
    },
  ],
  warnings(context) {
    const { params } = context.node.tag;
    const name = plainText(params.ViewName);
    return [
      name === ''
        ? 'The view needs a name before it can be queried.'
        : isExpression(params.ViewName)
          ? undefined
          : viewNameError(name, context),
      lacksBitwiseMode(params)
        ? 'Value attributes are left out of TPP queries unless BitwiseOR or BitwiseAND is on.'
        : undefined,
    ].filter((warning) => warning !== undefined);
  },
};
