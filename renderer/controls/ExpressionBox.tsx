import { closeCompletion } from '@codemirror/autocomplete';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { use, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import { examine, type Examination } from '../../shared/expression/examine';
import { showResult } from '../../shared/expression/results';
import { firstError, located } from '../../shared/expression/syntax';
import { parseExpression } from '../../shared/fields/entries';
import { describeBinding } from '../../shared/links/resolver';
import type { Expression } from '../../shared/model/values';
import { quoted } from '../../shared/text';
import { EditedTagContext, ReadOnlyContext, useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { expressionSetup } from './expression-setup';
import type { ControlProps } from './FieldFrame';
import { MessageNote, Note } from './Note';
import { useDraft } from './useDraft';

const MAX_LISTED = 12;

interface Props {
  readonly control: ControlProps;
  readonly label: string;
  readonly shown: string;
  readonly autoFocus?: boolean;
  onCommit(value: Expression | undefined): void;
}

/** An expression, with its errors at their place, what each reference resolves to, and its result. */
export function ExpressionBox({ control, autoFocus, ...options }: Props): ReactNode {
  const session = useSession();
  const { project } = session;
  const at = use(EditedTagContext) ?? project.tree.root;
  const isReadOnly = use(ReadOnlyContext);
  const version = useObserved(session);
  const draft = useDraft({ ...options, parse: parseExpression, keepsRefused: true });
  const { text, isTyping } = draft;

  const examination = useMemo(
    () => (text.trim() === '' ? undefined : examine(project, at, text)),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the project's content
    [project, at, text, version],
  );

  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useRef({ draft, control, autoFocus });
  useLayoutEffect(() => void (latest.current = { draft, control, autoFocus }));

  useLayoutEffect(() => {
    const commit = (): void => {
      closeCompletion(editor);
      latest.current.draft.commit();
    };
    const cancel = (): boolean => {
      const { isTyping, type } = latest.current.draft;
      type(undefined);
      return isTyping;
    };
    const editor: EditorView = new EditorView({
      parent: box.current ?? undefined,
      extensions: [
        expressionSetup(project, at, { commit, cancel }),
        EditorView.editable.of(!isReadOnly),
        EditorState.readOnly.of(isReadOnly),
        EditorView.contentAttributes.of({ ...latest.current.control, tabindex: '0' }),
        EditorView.domEventHandlers({ blur: (event) => latest.current.draft.onBlur(event) }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote)))
            latest.current.draft.type(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    if (latest.current.autoFocus) editor.focus();
    return () => editor.destroy();
  }, [project, at, isReadOnly]);

  // While it is being typed in, the editor is ahead of this component and must not be set back.
  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor || (isTyping && editor.hasFocus) || editor.state.doc.toString() === text) return;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: text },
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }, [text, isTyping, project, at]);

  useLayoutEffect(() => {
    const editor = view.current;
    const placed = (examination?.diagnostics ?? []).filter(({ to }) => to > 0 && to <= (editor?.state.doc.length ?? 0));
    editor?.dispatch(setDiagnostics(editor.state, placed));
  }, [examination]);

  return (
    <>
      <div ref={box} className="box expression mono" />
      {draft.message ? (
        <MessageNote message={draft.message} />
      ) : (
        examination && <Findings text={text} examination={examination} />
      )}
    </>
  );
}

function Findings({ text, examination }: { text: string; examination: Examination }): ReactNode {
  const { diagnostics, references, result, isComplete } = examination;
  const error = firstError(examination);
  if (error) return <Note kind="warning">{located(text, error)}</Note>;
  const resolved = [
    ...new Map(references.flatMap(({ text, binding }) => (binding ? [[text, describeBinding(binding)] as const] : []))),
  ];
  const fromDevice = result === undefined && references.some(({ binding }) => binding?.node && !binding.property);
  const value = typeof result === 'string' ? quoted(showResult(result)) : showResult(result);
  return (
    <>
      {[...new Set(diagnostics.map(({ message }) => message))].slice(0, MAX_LISTED).map((message) => (
        <Note key={message} kind="warning">
          {message}
        </Note>
      ))}
      <dl className="expression-facts">
        {resolved.slice(0, MAX_LISTED).map(([reference, meaning]) => (
          <div key={reference}>
            <dt className="mono">{reference}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
        <div>
          <dt>Result</dt>
          <dd>
            <output>{isComplete ? value : 'Not evaluated'}</output>
            {isComplete && fromDevice && (
              <span className="secondary"> (a device's value is Invalid here, unless the tag has manual data)</span>
            )}
          </dd>
        </div>
      </dl>
    </>
  );
}
