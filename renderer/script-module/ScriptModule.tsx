import { Save } from 'lucide-react';
import type { ReactNode } from 'react';
import { findFile } from '../../shared/formats/application-files';
import { utf8 } from '../../shared/formats/encoding';
import { APP_ROOT } from '../../shared/formats/modules';
import type { TagNode } from '../../shared/model/tag-node';
import { isModuleName, moduleSkeleton, pluginsLine } from '../../shared/tag-types/script';
import { FieldFrame } from '../controls/FieldFrame';
import { useSession, useStudio } from '../state/context';

export function ScriptModule({ node }: { node: TagNode }): ReactNode {
  const { host, feedback } = useStudio();
  const { project } = useSession();
  const name = node.tag.params.LaunchedModule;
  if (typeof name !== 'string' || !isModuleName(name))
    return <p className="help">Name the module to get its skeleton and its line for {APP_ROOT}.</p>;
  const save = async (): Promise<void> => {
    const outcome = await host.saveFile({ path: `${name}.SRC`, bytes: utf8(moduleSkeleton(name)) });
    if (outcome) feedback.say(outcome);
  };
  const unchecked = findFile(project, APP_ROOT) ? '' : ` This project has no ${APP_ROOT}, so the name is not checked.`;
  return (
    <>
      <FieldFrame label="PLUGINS line" help={`It goes in the PLUGINS section of ${APP_ROOT}.${unchecked}`}>
        {(control) => (
          <div className="box" data-view="shaded">
            <input
              {...control}
              readOnly
              className="mono"
              value={pluginsLine(name)}
              onFocus={(event) => event.target.select()}
            />
          </div>
        )}
      </FieldFrame>
      <FieldFrame label="Module skeleton">
        {(control) => (
          <div className="box" data-view="shaded">
            <textarea {...control} readOnly className="mono code" wrap="off" value={moduleSkeleton(name)} />
          </div>
        )}
      </FieldFrame>
      <div>
        <button type="button" className="button" onClick={() => feedback.attempt(save)}>
          <Save aria-hidden />
          Save {name}.SRC
        </button>
      </div>
    </>
  );
}
