import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/errors';
import { Note } from '../controls/Note';

interface Props {
  readonly children: ReactNode;
  /** Beside the button that tries again. */
  readonly actions?: ReactNode;
  /** Takes the place of the note, for what cannot hold one. */
  onFailure?(message: string): void;
}

const describe = (error: unknown): string =>
  `This view failed: ${messageOf(error).replace(/\.?$/, '.')} Your project is not affected.`;

/** Keeps a fault in one pane from blanking the window, and with it the way to save. */
export class Guard extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: describe(error) };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onFailure?.(describe(error));
  }

  override render(): ReactNode {
    const { children, actions, onFailure } = this.props;
    if (this.state.failure === undefined) return children;
    return (
      !onFailure && (
        <div className="empty">
          <Note kind="error">{this.state.failure}</Note>
          <div className="button-row">
            <button type="button" className="button" onClick={() => this.setState({ failure: undefined })}>
              Show it again
            </button>
            {actions}
          </div>
        </div>
      )
    );
  }
}
