import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Prec } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { Catalog } from '../../shared/sql/catalog';
import { completeSql } from '../../shared/sql/complete';
import type { SqlError } from '../../shared/sql/errors';
import { tokenize, type Token } from '../../shared/sql/tokens';

const CLASSES: Partial<Record<Token['kind'], string>> = {
  keyword: 'tok-keyword',
  quoted: 'tok-string',
  number: 'tok-number',
};

const colours = EditorView.decorations.compute(['doc'], ({ doc }) =>
  Decoration.set(
    tokenize(doc.toString()).flatMap(({ kind, from, to }) =>
      CLASSES[kind] ? Decoration.mark({ class: CLASSES[kind] }).range(from, to) : [],
    ),
  ),
);

interface Props {
  readonly text: string;
  readonly error: SqlError | undefined;
  catalog(): Catalog;
  onChange(text: string): void;
  onRun(): void;
}

export function SqlEditor({ text, error, ...handlers }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useEffectEvent(() => handlers);
  useEffect(() => {
    const complete = ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
      const { from, to, options } = completeSql(latest().catalog(), state.doc.toString(), pos);
      const isFinished =
        options.length === 1 && options[0]?.text.toLowerCase() === state.sliceDoc(from, to).toLowerCase();
      if (!explicit && (from === pos || isFinished)) return null;
      return {
        from,
        to,
        filter: false,
        options: options.map(({ label, text, kind }) => ({ label, apply: text, detail: kind })),
      };
    };
    const run = (): boolean => {
      latest().onRun();
      return true;
    };
    const editor = new EditorView({
      parent: box.current ?? undefined,
      extensions: [
        colours,
        history(),
        placeholder('A query, such as GET TABLES. Ctrl+Space offers tables and columns.'),
        Prec.highest(keymap.of([{ key: 'Mod-Enter', run }])),
        autocompletion({ override: [complete], icons: false }),
        tooltips({ parent: document.body }),
        keymap.of([{ key: 'Tab', run: acceptCompletion }, ...standardKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Query', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && latest().onChange(state.doc.toString())),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);
  useEffect(() => {
    const editor = view.current;
    if (editor && !editor.hasFocus && editor.state.doc.toString() !== text)
      editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  }, [text]);
  useEffect(() => {
    const editor = view.current;
    const span = error?.span && error.span.to <= (editor?.state.doc.length ?? 0) ? error.span : undefined;
    const diagnostics =
      span && error ? [{ from: span.from, to: span.to, severity: 'error' as const, message: error.message }] : [];
    editor?.dispatch(setDiagnostics(editor.state, diagnostics));
  }, [error]);
  return <div ref={box} className="box expression mono sql-editor" />;
}
