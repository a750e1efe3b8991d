import type { EditField, EditFormat } from '../fields/field';
import { findFile } from '../formats/application-files';
import { APP_ROOT, declaredParameters, typeFileName, type DeclaredParameter } from '../formats/modules';
import type { Project } from '../model/project';
import { fold } from '../text';
import { COMMON_FIELDS } from './common';
import { context } from './context';
import { isKnownType, typeOf } from './index';
import type { TagType } from './tag-type';

const FORMATS: readonly (readonly [RegExp, EditFormat])[] = [
  [/^SQL_(DOUBLE|FLOAT|REAL|DECIMAL|NUMERIC)/i, { type: 'double' }],
  [/^SQL_(INTEGER|LONG)$/i, { type: 'long' }],
  [/^SQL_(SMALLINT|SHORT)$/i, { type: 'short' }],
  [/^SQL_TINYINT$/i, { type: 'byte' }],
  [/^SQL_BIT$/i, { type: 'byte', high: 1 }],
  [/^SQL_LONGVARCHAR/i, { type: 'text', multiline: true, high: 65_535 }],
];

function fieldFor({ name, sqlType, fieldName }: DeclaredParameter): EditField {
  const length = /^SQL_(?:VAR)?CHAR\s*\(\s*(\d+)\s*\)/i.exec(sqlType ?? '')?.[1];
  const format = FORMATS.find(([pattern]) => pattern.test(sqlType ?? ''))?.[1] ?? {
    type: 'text',
    high: length === undefined ? undefined : Number(length),
  };
  return { kind: 'edit', key: name, label: fieldName || name, help: sqlType && `${name}, ${sqlType}`, ...format };
}

/** A type as this project knows it: built in, user-defined, declared in one of its source files, or unknown. */
export function typeIn(project: Project, name: string): TagType {
  const type = typeOf(name);
  if (isKnownType(name)) return type;
  if (project.userTypes.has(name))
    return { ...type, summary: 'A user-defined type, with its children.', propertiesTab: context.propertiesTab };
  const source = findFile(project, typeFileName(findFile(project, APP_ROOT)?.text ?? '', name));
  const common = ['name', ...COMMON_FIELDS.map(({ key }) => fold(key))];
  const fields = declaredParameters(source?.text ?? '')
    .filter((parameter) => !common.includes(fold(parameter.name)))
    .map(fieldFor);
  return source && fields.length > 0
    ? {
        ...type,
        propertiesTab: undefined,
        tabs: [{ title: 'Parameters', groups: [{ help: `As ${source.id} declares them.`, fields }] }],
      }
    : type;
}
