import { provider } from '../../items/oauth';
import { plainText } from '../../model/values';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

export const oauthEndpoint: Rule = {
  id: 'oauth-endpoint',
  title: 'An endpoint that is missing or not HTTPS',
  why: 'Tokens would travel in the clear, or not at all.',
  grade: 'error',
  checkProject: eachItem(provider, ({ params }) =>
    provider.fields
      .filter(({ key }) => key.endsWith('URL'))
      .flatMap(({ key, label }) => {
        const address = plainText(params[key]);
        if (address === '') return found(key, key !== 'RevocationURL' && `${label} is not set.`);
        return found(
          key,
          !(/^https:\/\/[^\s/]\S*$/i.test(address) && URL.canParse(address)) && `${label} is not an https address.`,
        );
      }),
  ),
};
