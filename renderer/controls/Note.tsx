import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Message } from './useDraft';

const ICONS = { note: Info, warning: TriangleAlert, error: CircleAlert };

/** `isQuiet` is for one of a list, which a screen reader should not announce. */
export function Note({
  kind,
  isQuiet,
  children,
}: {
  kind: Message['kind'];
  isQuiet?: boolean;
  children: ReactNode;
}): ReactNode {
  const Icon = ICONS[kind];
  return (
    <p className={`note ${kind}`} role={kind === 'error' && !isQuiet ? 'alert' : undefined}>
      <Icon aria-hidden />
      <span>{children}</span>
    </p>
  );
}

export function MessageNote({ message }: { message: Message | undefined }): ReactNode {
  return message && <Note kind={message.kind}>{message.text}</Note>;
}
