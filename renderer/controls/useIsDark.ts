import { useSyncExternalStore } from 'react';

const scheme = matchMedia('(prefers-color-scheme: dark)');

function subscribe(onChange: () => void): () => void {
  scheme.addEventListener('change', onChange);
  return () => scheme.removeEventListener('change', onChange);
}

/** For what is drawn with the theme's colours outside the reach of the style sheets. */
export function useIsDark(): boolean {
  return useSyncExternalStore(subscribe, () => scheme.matches);
}
