import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { history, historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { LRLanguage, bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap, tooltips } from '@codemirror/view';
import { classHighlighter, styleTags, tags } from '@lezer/highlight';
import { suggestionsFor } from '../../shared/expression/complete';
import { expressionParser } from '../../shared/expression/grammar';
import type { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';

let language: LRLanguage | undefined;

function expressionLanguage(): LRLanguage {
  const styles = styleTags({
    Number: tags.number,
    Text: tags.string,
    Path: tags.link,
    Comment: tags.comment,
    Operator: tags.operator,
    'Call/Name/Word': tags.keyword,
  });
  return (language ??= LRLanguage.define({ parser: expressionParser().configure({ props: [styles] }) }));
}

interface Keys {
  commit(): void;
  /** Gives false where there was nothing to cancel. */
  cancel(): boolean;
}

/** Highlighting, completion and keys. Completion's own Enter and Escape come first while its list is open. */
export function expressionSetup(project: Project, at: TagNode, { commit, cancel }: Keys): Extension {
  const complete = ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const before = state.sliceDoc(0, pos);
    const found = suggestionsFor(project, at, before, state.sliceDoc(pos, pos + 2));
    const isWanted = found && (explicit || found.from < pos || (/[[<\\]$/.test(before) && !/[^[]<$/.test(before)));
    // Without `update`, the list is disabled for a moment after each key, and a quick Tab would leave the field.
    return isWanted ? { ...found, update: (_current, _from, _to, context) => complete(context) } : null;
  };
  const enter = (): boolean => {
    commit();
    return true;
  };
  return [
    expressionLanguage(),
    syntaxHighlighting(classHighlighter),
    bracketMatching(),
    history(),
    // Completion would also take Escape while it is only looking for suggestions, and the edit would stay.
    Prec.highest(keymap.of([{ key: 'Escape', run: ({ state }) => completionStatus(state) !== 'active' && cancel() }])),

    autocompletion({
      override: [complete],
      icons: false,
      aboveCursor: true,
      interactionDelay: 0,
      activateOnTypingDelay: 0,
    }),
    tooltips({ parent: document.body }),
    keymap.of([
      { key: 'Enter', run: enter, shift: insertNewline },
      { key: 'Tab', run: acceptCompletion },
      ...standardKeymap,
      ...historyKeymap,
    ]),
    EditorView.lineWrapping,
  ];
}
