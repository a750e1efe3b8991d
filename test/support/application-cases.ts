export const APPLICATION_CASES: [rule: string, make: (isBad: boolean) => object][] = [];
