/** The control of a parameter, in a form that is on show. */
export function findField(form: Element | null, key: string): HTMLElement | undefined {
  return form?.querySelector<HTMLElement>(`[data-parameter="${CSS.escape(key)}"] [aria-labelledby]`) ?? undefined;
}
