import { found, type Rule } from '../rule';

export const emptyRange: Rule = {
  id: 'empty-range',
  title: 'An empty scaling range',
  why: 'Every reading scales to one value, or to Invalid.',
  grade: 'error',
  check: ({ tag: { params } }) => [
    ...found(
      'UnscaledMax',
      params.UnscaledMin !== undefined &&
        params.UnscaledMin === params.UnscaledMax &&
        'The unscaled minimum and maximum are the same.',
    ),
    ...found(
      'ScaledMax',
      params.ScaledMin !== undefined &&
        params.ScaledMin === params.ScaledMax &&
        'The scaled minimum and maximum are the same.',
    ),
  ],
};
