import { provider } from '../../items/oauth';
import { plainText } from '../../model/values';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

export const oauthAudience: Rule = {
  id: 'oauth-audience',
  title: 'Both an audience and a resource',
  why: 'VTScada sends one or the other.',
  grade: 'error',
  checkProject: eachItem(provider, ({ params }) =>
    found(
      'Resource',
      plainText(params.Audience) !== '' &&
        plainText(params.Resource) !== '' &&
        'Set the audience or the resource, and not both.',
    ),
  ),
};
