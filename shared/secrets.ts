export const MASK = '••••••••';

const SECRET_NAME =
  /passw|passphrase|pwd|secret|credential|recovery|(api|private|licen[cs]e|access)[ _-]?key|token$|(^|[^a-z])pin$/i;
/** A rule about passwords is no password. */
const POLICY_NAME = /(len|length|sync|min|max|days|retries|attempts|expiry|lifetime|required|enabled?)$/i;
/** As in a connection string, or an address with a user and a password. */
const SECRET_WITHIN = /\b(password|pwd|secret|api_?key)\s*=\s*\S|:\/\/[^/\s:@]+:[^/\s@]+@/i;

/** Whether a value is to be kept out of sight, judged by its name, its section and itself. */
export function isSecret(name: string, value = '', section = ''): boolean {
  return (SECRET_NAME.test(name) && !POLICY_NAME.test(name)) || /recovery/i.test(section) || SECRET_WITHIN.test(value);
}

export function unlessSecret(name: string, value: string, section?: string): string {
  return value !== '' && isSecret(name, value, section) ? MASK : value;
}
