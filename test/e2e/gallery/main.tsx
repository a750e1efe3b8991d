// Every form of control, including those that no tag type uses yet, bound to a value that the page prints.
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { FieldControl } from '../../../renderer/controls/FieldControl';
import { SessionContext, StudioContext } from '../../../renderer/state/context';
import { Feedback } from '../../../renderer/state/feedback';
import type { Session } from '../../../renderer/state/session';
import type { Studio } from '../../../renderer/state/studio';
import '../../../renderer/styles/index.css';
import { optionsOf, type Field } from '../../../shared/fields/field';
import { Project } from '../../../shared/model/project';
import type { Value } from '../../../shared/model/values';
import { Observable } from '../../../renderer/state/observable';

const options = optionsOf('Open', 'Close', 'On', 'Off');
const FIELDS = {
  Long: {
    kind: 'edit',
    type: 'long',
    low: 1,
    high: 100,
    prefix: 'N',
    suffix: 'rpm',
    align: 'right',
    placeholder: 'Speed',
  },
  Octal: { kind: 'edit', type: 'octal' },
  Hexadecimal: { kind: 'edit', type: 'hexadecimal' },
  Upper: { kind: 'edit', type: 'text', letterCase: 'upper', low: 2, high: 4 },
  Masked: { kind: 'edit', type: 'text', letterCase: 'lower', masked: true },
  Multiline: { kind: 'edit', type: 'text', multiline: true },
  ...Object.fromEntries(
    ['normal', 'greyed', 'shaded', 'invisible'].map((view) => [view, { kind: 'edit', type: 'text', view }]),
  ),
  Fixed: { kind: 'choice', form: 'droplist', options, sorted: true },
  Listed: { kind: 'choice', form: 'listbox', options },
  Editable: { kind: 'suggest', suggestions: () => ['Open', 'Close'], sorted: true },
  Flag: { kind: 'flag' },
  Zone: { kind: 'timeZone' },
  Source: { kind: 'source' },
  Misfit: { kind: 'flag' },
};

function Bound({ field }: { field: Field }) {
  const [value, setValue] = useState<Value | undefined>(field.key === 'Misfit' ? 'maybe' : undefined);
  return (
    <div>
      <FieldControl field={field} value={value} onChange={setValue} />
      <output data-testid={field.key}>{JSON.stringify(value) ?? 'unset'}</output>
    </div>
  );
}

const project = new Project();
createRoot(document.getElementById('root')!).render(
  <StudioContext value={{ feedback: new Feedback() } as Studio}>
    <SessionContext value={Object.assign(new Observable(), { project, tree: project.tree }) as Session}>
      <section aria-label="Properties" style={{ display: 'grid', gridTemplateColumns: 'repeat(4, 1fr)', gap: 12 }}>
        {Object.entries(FIELDS).map(([key, field]) => (
          <Bound key={key} field={{ key, label: key, ...field } as Field} />
        ))}
      </section>
    </SessionContext>
  </StudioContext>,
);
