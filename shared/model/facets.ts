import { getOrAdd } from '../collections';
import { compareNatural, fold } from '../text';

/** An area, a type or an equipment type. It exists while a tag uses it. */
export interface Facet {
  readonly key: string;
  readonly label: string;
  count: number;
}

export class Tally {
  readonly #facets = new Map<string, Facet>();

  add(label: string): Facet {
    const key = fold(label);
    const facet = getOrAdd(this.#facets, key, () => ({ key, label, count: 0 }));
    facet.count++;
    return facet;
  }

  remove(facet: Facet | undefined): void {
    if (facet && --facet.count === 0) this.#facets.delete(facet.key);
  }

  count(label: string): number {
    return this.#facets.get(fold(label))?.count ?? 0;
  }

  list(): Facet[] {
    return [...this.#facets.values()].sort((a, b) => compareNatural(a.key, b.key));
  }
}
