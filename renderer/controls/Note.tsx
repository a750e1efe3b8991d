import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Message } from './useDraft';

const ICONS = { note: Info, warning: TriangleAlert, error: CircleAlert };

export function Note({ kind, children }: { kind: Message['kind']; children: ReactNode }): ReactNode {
  const Icon = ICONS[kind];
  return (
    <p className={`note ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <span>{children}</span>
    </p>
  );
}

export function MessageNote({ message }: { message: Message | undefined }): ReactNode {
  return message && <Note kind={message.kind}>{message.text}</Note>;
}
