import { input } from './rehearsals';

const files = (texts: Record<string, string>) => ({
  file: Object.entries(texts).map(([id, text]) => ({ id, encoding: 'utf-8', bom: false, text })),
});
const dynamic = (text: string) => ({ $: files({ 'Settings.Dynamic': text }) });
const PROVIDER = {
  AuthorizationURL: 'https://id.example.com/a',
  TokenURL: 'https://id.example.com/t',
  RefreshLifetime: 60,
  Scopes: 'mail\nprofile',
  RedirectURIs: 'https://scada.example.com/vtscada/oauth/return',
};
const oauth = (params: object, Scopes = 'mail') => ({
  $: {
    item: [
      { id: 'p', type: 'OAuthProvider', params: { ...PROVIDER, ...params } },
      { id: 'g', type: 'OAuthGrant', params: { Owner: 'p', Scopes } },
    ],
  },
});
const redirect = (wrong: string, right: string) => (bad: boolean) =>
  oauth({ RedirectURIs: `https://${bad ? wrong : right}/vtscada/oauth/return` });

/** For the rules about what is not a tag: a project that trips each, and one that just does not. */
export const APPLICATION_CASES: [rule: string, make: (isBad: boolean) => object][] = [
  ['area-typo', (bad) => ({ A: { Area: 'Well Pad' }, B: { Area: bad ? 'Well Pda' : 'Well Pit' } })],
  [
    'merge-conflict',
    (bad) => ({
      $: { notice: [{ id: bad ? 'merge:1' : 'a:1', severity: 'error', file: 'Merge', message: 'Conflict.' }] },
    }),
  ],
  ['setting-comment', (bad) => dynamic(`[System]\nRosterDelay = 5${bad ? ' ' : '\n'};seconds`)],
  ['setting-misplaced', (bad) => dynamic(`[${bad ? 'Application' : 'SYSTEM'}]\nRosterDelay = 5`)],
  [
    'setting-misplaced',
    (bad) => ({ $: files({ [bad ? 'Settings.Dynamic' : 'Settings.Startup']: '[System]\nAreaExclude = 1' }) }),
  ],
  ['setting-repeated', (bad) => dynamic(`[${bad ? 'Application' : 'East-REALMFILTER'}]\nName = A\\*\nname = A\\*`)],
  ['setting-range', (bad) => dynamic(`[System]\nCallOutPriority = ${bad ? 3 : 2}`)],
  ['merge-marker', (bad) => dynamic(`[System]\n${bad ? '' : ';'}<<<<<<< HEAD`)],
  ['filter-entry', (bad) => dynamic(`[AREAS]\n${bad ? 'North Zone' : 'North'} = 1`)],
  ['filter-entry', (bad) => dynamic(`[East-REALMFILTER]\nName = Site${bad ? '' : '\\*'}`)],
  [
    'filtered-dependency',
    (bad) => ({
      P: { type: 'ModbusDriver', Area: 'Comms' },
      'P\\A': input({ Area: 'North' }),
      $: files({ 'WorkstationSettings/PC1.Startup': `[AREAS]\n${bad ? 'Comms' : 'North'} = 0` }),
    }),
  ],
  [
    'privilege-undefined',
    (bad) => ({
      A: input({ Privilege: bad ? 17 : 16 }),
      ...dynamic('<SECURITYMANAGER-PRIVAPP>\nPrivDesc0 = Operate,0'),
    }),
  ],
  ['oauth-endpoint', (bad) => oauth({ TokenURL: `http${bad ? '' : 's'}://id.example.com/t` })],
  ['oauth-redirect', redirect('scada', 'scada.example')],
  ['oauth-redirect', redirect('scada.example.com:443', 'scada.example.com:8443')],
  ['oauth-redirect', redirect('scada.example.com/East', 'east.scada.example.com')],
  ['oauth-scope', (bad) => oauth({}, bad ? 'mail contacts' : 'mail profile')],
  ['oauth-audience', (bad) => oauth({ Audience: 'a', Resource: bad ? 'b' : undefined })],
  [
    'oauth-lifetime',
    (bad) => oauth({ TokenURL: 'https://oauth2.googleapis.com/token', RefreshLifetime: bad ? 1_209_600 : 15_552_000 }),
  ],
  [
    'web-service',
    (bad) => ({
      $: {
        item: [
          {
            id: 's',
            type: 'WebService',
            params: {
              Realm: bad ? 'Rest' : 'Rests',
              Module: 'M',
              Address: 'https://scada.example.com/R',
              Namespace: 'urn:a',
            },
          },
          { id: 'o', type: 'WebOperation', params: { Owner: 's', Name: 'Get' } },
        ],
      },
    }),
  ],
];
