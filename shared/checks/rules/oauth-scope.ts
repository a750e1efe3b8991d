import { OWNER } from '../../items';
import { grant, linesOf } from '../../items/oauth';
import { plainText } from '../../model/values';
import { quoted } from '../../text';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

export const oauthScope: Rule = {
  id: 'oauth-scope',
  title: 'A grant that asks for a scope its provider lacks',
  why: 'The provider refuses the grant.',
  grade: 'error',
  checkProject: eachItem(grant, ({ params }, { project }) => {
    const offered = linesOf(project.items.get(plainText(params[OWNER]))?.params.Scopes);
    return linesOf(params.Scopes).flatMap((scope) =>
      found('Scopes', !offered.includes(scope) && `${quoted(scope)} is not one of the provider’s scopes.`),
    );
  }),
};
