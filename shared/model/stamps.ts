/** VTScada's mark on a parameter, in words. A mark that is not "user|seconds" is shown as written. */
export function describeStamp(stamp: string): string {
  const [, user, seconds] = /^([^|]*)\|(\d{1,11}(?:\.\d*)?)$/.exec(stamp) ?? [];
  if (seconds === undefined) return `Marked in VTScada as <${stamp}>`;
  const time = new Date(Number(seconds) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  return `Last changed in VTScada by ${user} on ${time} UTC`;
}
