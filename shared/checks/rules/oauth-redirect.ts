import { REDIRECT_PATH, linesOf, provider } from '../../items/oauth';
import { quoted } from '../../text';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

/** Read as written, since a URL parser drops a standard port. */
function faultOf(address: string): string | undefined {
  const [, host, port, path] = /^https:\/\/([^/:@?#]+)(?::(\d+))?(.*)$/i.exec(address) ?? [];
  if (host === undefined) return 'does not begin with https:// and a host';
  if (!/^([a-z\d-]+\.)+[a-z][a-z\d-]*$/i.test(host)) return 'needs the server’s full host name, with its domain';
  if (Number(port) === 443) return 'must leave out the standard port';
  if (path === REDIRECT_PATH) return undefined;
  return path?.endsWith(REDIRECT_PATH) ? 'must not name a realm' : `must end with ${REDIRECT_PATH}`;
}

export const oauthRedirect: Rule = {
  id: 'oauth-redirect',
  title: 'A redirect URI that VTScada does not answer',
  why: 'Consent fails on its way back from the provider.',
  grade: 'error',
  checkProject: eachItem(provider, ({ params }) => {
    const addresses = linesOf(params.RedirectURIs);
    return addresses.length === 0
      ? found('RedirectURIs', 'There is no redirect URI.')
      : addresses.flatMap((address) =>
          found('RedirectURIs', faultOf(address) && `${quoted(address)} ${faultOf(address)}.`),
        );
  }),
};
