import type { SuggestField } from '../fields/field';
import { plainText } from '../model/values';
import { text } from '../tag-types/common';
import type { ItemType } from './item-type';

export const MAX_PARAMETERS = 30;
export const SCHEMA_TYPES = [
  'string',
  'double',
  'int',
  'boolean',
  'dateTime',
  'date',
  'time',
  'long',
  'short',
  'float',
  'decimal',
  'integer',
  'unsignedInt',
  'anyURI',
  'base64Binary',
  'anyType',
];

const schemaType = (key: string, label: string, help?: string): SuggestField => ({
  kind: 'suggest',
  key,
  label,
  help,
  suggestions: () => SCHEMA_TYPES,
});

export const webService: ItemType = {
  name: 'WebService',
  label: 'Web service',
  namedBy: 'Realm',
  enteredAt: 'The realm, and SetWSDL in its module',
  initial: { Namespace: 'urn:vtscada:service' },
  fields: [
    { ...text('Realm', 'Realm'), help: 'A realm has one WSDL and one root module.' },
    { ...text('Module', 'Root module'), help: 'Each operation is a submodule of it.' },
    { ...text('Address', 'Address of the realm'), placeholder: 'https://scada.example.com/Realm' },
    text('Namespace', 'Namespace'),
  ],
};

export const operation: ItemType = {
  name: 'WebOperation',
  label: 'Operation',
  namedBy: 'Name',
  enteredAt: 'A submodule of the root module',
  fields: [
    { ...text('Name', 'Operation name'), help: 'The reply has this name with Response after it.' },
    schemaType('Returns', 'Returns', 'Leave it empty for an empty reply.'),
    {
      kind: 'list',
      key: 'Parameters',
      label: 'Parameters',
      columns: [text('Name', 'Parameter name'), schemaType('Type', 'Type')],
      rows: {
        noun: 'parameter',
        max: MAX_PARAMETERS,
        initial: { Type: 'string' },
        summary: { Name: (row) => plainText(row.Name), Type: (row) => plainText(row.Type) },
      },
    },
  ],
};
