import { optionsOf, type EditField } from '../fields/field';
import { plainText, type Params, type Value } from '../model/values';
import { choice, flag, secondsField, text } from '../tag-types/common';
import type { ItemType } from './item-type';

export const REDIRECT_PATH = '/vtscada/oauth/return';
/** It holds only what `seal` gives, and is no field, so that no form can show it or take it in the clear. */
export const SEALED_SECRET = 'ClientSecret';

const address = (key: string, label: string, help?: string): EditField => ({
  ...text(key, label),
  help,
  wide: true,
  placeholder: 'https://',
});
const lines = (key: string, label: string, help: string): EditField => ({
  ...text(key, label),
  help,
  multiline: true,
  wide: true,
});

export function linesOf(value: Value | undefined): string[] {
  return plainText(value).split(/\s+/).filter(Boolean);
}

export const provider: ItemType = {
  name: 'OAuthProvider',
  label: 'OAuth provider',
  namedBy: 'Name',
  enteredAt: 'OAuth 2.0 Settings',
  initial: { Type: 'Authorization Code Flow' },
  fields: [
    text('Name', 'Provider name'),
    choice('Type', 'Type', optionsOf('Authorization Code Flow')),
    address('AuthorizationURL', 'Authorization endpoint'),
    address('TokenURL', 'Token endpoint'),
    address('RevocationURL', 'Revocation endpoint', 'Only if the provider has one.'),
    text('ClientID', 'Client ID'),
    secondsField('RefreshLifetime', 'Refresh token lifetime', 'How long the provider lets one go unused.'),
    lines('Scopes', 'Provider scopes', 'One on each line.'),
    lines(
      'RedirectURIs',
      'Redirect URIs',
      `One on each line: https://, a VTScada server’s full host name, and ${REDIRECT_PATH}`,
    ),
    { ...text('Audience', 'Audience'), help: 'Set this or the resource, if the provider asks for either.' },
    text('Resource', 'Resource URI'),
  ],
};

export const grant: ItemType = {
  name: 'OAuthGrant',
  label: 'Grant',
  namedBy: 'Name',
  enteredAt: 'OAuth 2.0 Settings',
  fields: [
    text('Name', 'Grant name'),
    { ...text('Bearer', 'Grant bearer'), help: 'A mailbox of VTScada’s own. It deletes all that it reads there.' },
    lines('Scopes', 'Requested scopes', 'One on each line, from the provider’s.'),
    { ...flag('Outgoing', 'Selected for outgoing mail', false), when: () => false },
    { ...flag('Incoming', 'Selected for incoming mail', false), when: () => false },
  ],
};

export const PRESETS: Readonly<Record<string, Params>> = {
  Google: {
    AuthorizationURL: 'https://accounts.google.com/o/oauth2/v2/auth',
    TokenURL: 'https://oauth2.googleapis.com/token',
    RevocationURL: 'https://oauth2.googleapis.com/revoke',
    RefreshLifetime: 15_552_000,
    Scopes: 'https://mail.google.com/',
  },
  Microsoft: {
    AuthorizationURL: 'https://login.microsoftonline.com/organizations/oauth2/v2.0/authorize',
    TokenURL: 'https://login.microsoftonline.com/organizations/oauth2/v2.0/token',
    RefreshLifetime: 1_209_600,
    Scopes: [
      'offline_access',
      'https://outlook.office.com/SMTP.Send',
      'https://outlook.office.com/POP.AccessAsUser.All',
    ].join('\n'),
  },
};
