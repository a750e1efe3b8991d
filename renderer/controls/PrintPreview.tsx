import { Download, Printer } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { utf8 } from '../../shared/formats/encoding';
import { useStudio } from '../state/context';

interface Props {
  readonly title: string;
  readonly fileName: string;
  readonly html: string;
  /** Where `html` is cut short, and so must not be printed. */
  whole?(): string;
}

/** A page as it will print. The frame runs no script. */
export function PrintPreview({ title, fileName, html, whole }: Props): ReactNode {
  const { host, feedback } = useStudio();
  const frame = useRef<HTMLIFrameElement>(null);
  const save = async (): Promise<void> => {
    const outcome = await host.saveFile({ path: fileName, bytes: utf8(whole?.() ?? html) });
    if (outcome) feedback.say(outcome);
  };
  return (
    <>
      <div className="button-row">
        <button
          type="button"
          className="button"
          disabled={!!whole}
          onClick={() => frame.current?.contentWindow?.print()}
        >
          <Printer aria-hidden />
          Print
        </button>
        <button type="button" className="button" onClick={() => feedback.attempt(save)}>
          <Download aria-hidden />
          Save as HTML
        </button>
        {whole && <span className="secondary">This is only the start. Save it, and print that file.</span>}
      </div>
      <iframe
        ref={frame}
        className="print-preview"
        title={title}
        sandbox="allow-same-origin allow-modals"
        srcDoc={html}
      />
    </>
  );
}
