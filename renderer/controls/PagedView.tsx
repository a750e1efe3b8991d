import type { ReactNode } from 'react';
import { useSession, useStudio } from '../state/context';
import { usePicked } from '../state/observable';
import { Pages } from './Pages';

export interface ViewPage {
  readonly id: string;
  readonly title: string;
  Content(): ReactNode;
}

/** A whole view that is a row of tabs. The layout says which is on show, so that a problem can open one. */
export function PagedView({ label, pages }: { label: string; pages: readonly ViewPage[] }): ReactNode {
  const { feedback } = useStudio();
  const { layout } = useSession();
  const wanted = usePicked(layout, ({ page }) => page);
  // A page chooses its item as it starts, so it starts again when a problem asks for another.
  const wantedItem = usePicked(layout, ({ item }) => item);
  return (
    <section key={wantedItem} className="pane paged-view" aria-label={label} data-pane>
      <Pages
        label={label}
        pages={pages.map(({ Content, ...page }) => ({ ...page, content: <Content /> }))}
        shown={(pages.find(({ id }) => id === wanted) ?? pages[0])?.id}
        onShow={(page) => {
          layout.show({ page });
          feedback.dismiss();
        }}
      />
    </section>
  );
}
