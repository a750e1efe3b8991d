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
  /** Neighbouring tags mostly share theirs. */
  #latest: Facet | undefined;

  add(label: string): Facet {
    const latest = this.#latest;
    const facet = latest?.label === label && latest.count > 0 ? latest : this.#facetOf(label);
    facet.count++;
    return (this.#latest = facet);
  }

  #facetOf(label: string): Facet {
    const key = fold(label);
    return getOrAdd(this.#facets, key, () => ({ key, label, count: 0 }));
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
