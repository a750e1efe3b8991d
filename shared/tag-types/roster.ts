import { MAX_EMAIL_LENGTH, emailListError, phoneError, userNameError } from '../fields/contacts';
import { optionsOf, type ListField } from '../fields/field';
import { plainText, rowsOf, type Row } from '../model/values';
import { counted } from '../text';
import { choice, flag, ofText, secondsField, source, tab, text, type Condition } from './common';
import type { TagType } from './tag-type';

const METHODS = ['Voice', 'Email', 'Compact email', 'SMS text', 'Pager'];

const by =
  (...methods: string[]): Condition =>
  (contact) =>
    methods.includes(plainText(contact.Method));
const byEmail = by('Email', 'Compact email');
const byPhone = by('Voice', 'SMS text', 'Pager');

export function contactName(contact: Row): string {
  return plainText(contact.Description ?? (byEmail(contact) ? contact.Email : contact.Phone));
}

export function contactWarning(contact: Row): string | undefined {
  if (byEmail(contact))
    return contact.Email === undefined ? 'This contact has no email address.' : ofText(emailListError)(contact.Email);
  if (!byPhone(contact)) return 'Choose a communication method.';
  if (contact.Phone === undefined) return 'This contact has no phone number.';
  return (
    ofText(phoneError)(contact.Phone) ??
    (by('Pager')(contact) && contact.PIN === undefined ? 'A pager needs a PIN.' : undefined)
  );
}

const CONTACTS: ListField = {
  kind: 'list',
  key: 'Contacts',
  label: 'Contacts',
  columns: [
    choice('Method', 'Communication method', optionsOf(...METHODS)),
    text('Description', 'Contact description'),
    { ...text('Phone', 'Phone number', byPhone), refuse: ofText(phoneError), placeholder: 'Digits only' },
    text('PIN', 'Pager PIN', by('Pager')),
    {
      ...text('Email', 'Email addresses', byEmail),
      wide: true,
      high: MAX_EMAIL_LENGTH,
      refuse: ofText(emailListError),
      help: 'Separate them with ; and put aliases, which may also acknowledge, after a colon.',
    },
    { ...text('User', 'User name'), refuse: ofText(userNameError), placeholder: 'User, or Realm:User' },
    { kind: 'timeZone', key: 'TimeZone', label: 'Time zone' },
    { ...flag('Continue', 'Continue roster sequence', false), when: (contact) => !by('Voice')(contact) },
    flag('DoNotContact', 'Do not contact', false),
  ],
  rows: {
    noun: 'contact',
    max: 39,
    initial: { Method: 'Voice' },
    summary: {
      Contact: contactName,
      Method: (contact) => plainText(contact.Method),
      State: (contact) =>
        contact.DoNotContact === true
          ? 'Skipped'
          : contact.Continue === true && !by('Voice')(contact)
            ? 'Continues'
            : 'Enabled',
    },
    warning: contactWarning,
  },
};

export const roster: TagType = {
  name: 'Roster',
  label: 'Roster',
  summary: 'Lists who is contacted, and how, for the alarms of its area.',
  tabs: [
    tab('Contacts', CONTACTS),
    tab('Activation', {
      ...source(
        'Trigger',
        'Activation trigger',
        'When this turns true, the roster becomes the active one of its area.',
      ),
      constant: { type: 'double' },
    }),
    {
      title: 'Delays',
      groups: [
        {
          help: "An empty field uses the application's setting of the same name.",
          fields: [
            secondsField('CallOutDelay1', 'Call-out delay for priority 1'),
            secondsField('CallOutDelay2', 'Call-out delay for priority 2'),
            secondsField('RosterDelay', 'Delay between contacts'),
          ],
        },
      ],
    },
  ],
  warnings({ node }) {
    const contacts = rowsOf(node.tag.params.Contacts);
    const doubtful = contacts.filter(contactWarning).length;
    return [
      node.area === '' && 'A roster takes the alarms of its area. Give it one, or “Default” for all the rest.',
      contacts.every((contact) => contact.DoNotContact === true) && 'This roster contacts nobody.',
      doubtful > 0 && `The list has ${counted(doubtful, 'contact')} to look at.`,
    ].filter((warning) => warning !== false);
  },
};
