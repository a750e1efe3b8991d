import { MASK, isSecret } from '../secrets';

/** For a line that cannot be split into a name and a value, so that any of its words may be the name. */
export function unlessSecretLine(line: string, section?: string): string {
  return isSecret('', line, section) || line.split(/\W+/).some((word) => isSecret(word)) ? MASK : line;
}
