import { PRESETS, provider } from '../../items/oauth';
import { plainText } from '../../model/values';
import { fold, grouped } from '../../text';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

export const oauthLifetime: Rule = {
  id: 'oauth-lifetime',
  title: 'A refresh token lifetime that is missing or not the provider’s',
  why: 'The token lapses unused, and alarm mail stops.',
  grade: 'warning',
  checkProject: eachItem(provider, ({ params: { RefreshLifetime, TokenURL } }) => {
    const hostOf = (address: string): string => fold(address.split('/')[2] ?? '');
    const [name, preset] =
      Object.entries(PRESETS).find(([, it]) => hostOf(plainText(it.TokenURL)) === hostOf(plainText(TokenURL))) ?? [];
    if (!(Number(RefreshLifetime) > 0)) return found('RefreshLifetime', 'The refresh token lifetime is not set.');
    return found(
      'RefreshLifetime',
      preset &&
        RefreshLifetime !== preset.RefreshLifetime &&
        `${name}’s usual refresh token lifetime is ${grouped(Number(preset.RefreshLifetime))} s.`,
    );
  }),
};
