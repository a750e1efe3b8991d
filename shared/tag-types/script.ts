import { findFile } from '../formats/application-files';
import { APP_ROOT, declaredModules } from '../formats/modules';
import { fold } from '../text';
import { missing, ofText, text } from './common';
import type { TagType } from './tag-type';

export function isModuleName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function pluginsLine(module: string): string {
  return `${module} Module "${module}.SRC";`;
}

/** It names no tag, because a brace in a name would end the comment and turn the rest into code. */
export function moduleSkeleton(module: string): string {
  return [
    `{ ${module}: launched by a Script tag. }`,
    '(',
    '  PointObj  { The tag in scope };',
    '  ScriptObj { The Script tag, whose Value this module sets };',
    ')',
    'Main [',
    '  { Replace this with the calculation. }',
    '  ScriptObj\\Value = PointObj\\Value;',
    ']',
    '',
  ].join('\r\n');
}

export const script: TagType = {
  name: 'Script',
  label: 'Script',
  summary: "Passes a tag's value to a module of VTScada code, which sets this tag's value.",
  kinds: ['Numeric'],
  tabs: [
    {
      title: 'Execute',
      builder: 'scriptModule',
      groups: [
        {
          paired: true,
          fields: [
            { kind: 'tag', key: 'InTagScope', label: 'In tag scope', help: 'The module gets it as PointObj.' },
            {
              ...text('LaunchedModule', 'Launched module'),
              help: 'As AppRoot.SRC declares it.',
              refuse: ofText((name) =>
                isModuleName(name)
                  ? undefined
                  : 'A module name has letters, digits and _, and does not begin with a digit.',
              ),
            },
          ],
        },
      ],
    },
  ],
  warnings({
    project,
    node: {
      tag: { params },
    },
  }) {
    const name = params.LaunchedModule;
    const appRoot = findFile(project, APP_ROOT);
    const found = missing(params, {
      InTagScope: 'Choose the tag that the module works on.',
      LaunchedModule: 'Name the module to launch.',
    });
    if (!appRoot || typeof name !== 'string') return found;
    const declarations = declaredModules(appRoot.text).filter((module) => fold(module.name) === fold(name));
    if (declarations.some(({ block }) => block === 'PLUGINS')) return found;
    return [
      ...found,
      declarations[0]
        ? `${appRoot.id} declares ${name}, but outside its PLUGINS section.`
        : `${appRoot.id} does not declare ${name}. Add its PLUGINS line.`,
    ];
  },
};
