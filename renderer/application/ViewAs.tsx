import { Eye } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import { viewpointsOf, type Viewpoint } from '../../shared/application/filters';
import { Button } from '../controls/Buttons';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';
import { usePicked } from '../state/observable';

export function ViewAsButton({ viewpoint }: { viewpoint: Viewpoint }): ReactNode {
  const { browsing, layout } = useSession();
  const view = (): void => {
    browsing.refine({ viewpoint });
    layout.show({ view: 'tags' });
  };
  return (
    <Button icon={Eye} onClick={view}>
      View the tags as this
    </Button>
  );
}

/** For the tag browser's filters. It is there only where the application has a filter. */
export function ViewAs(): ReactNode {
  const session = useSession();
  const { browsing, project } = session;
  const filesVersion = usePicked(session, (it) => it.filesVersion);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the files' content
  const viewpoints = useMemo(() => viewpointsOf(project), [project, filesVersion]);
  const chosen = usePicked(browsing, ({ filter }) => filter.viewpoint);
  const current = viewpoints.find(({ id }) => id === chosen?.id);
  useEffect(() => void (current !== chosen && browsing.refine({ viewpoint: current })), [browsing, current, chosen]);
  return (
    viewpoints.length > 0 && (
      <div className="view-as">
        <Select
          label="View as"
          hideLabel
          options={[{ value: '', label: 'View as…' }, ...viewpoints.map(({ id, label }) => ({ value: id, label }))]}
          value={current?.id ?? ''}
          onChange={(id) => browsing.refine({ viewpoint: viewpoints.find((it) => it.id === id) })}
        />
      </div>
    )
  );
}
