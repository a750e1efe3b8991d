import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/errors';
import { Note } from '../controls/Note';

/** Keeps a fault in one pane from blanking the window, and with it the way to save. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty">
        <Note kind="error">This view failed: {this.state.failure} Your project is not affected.</Note>
        <button type="button" className="button" onClick={() => this.setState({ failure: undefined })}>
          Show it again
        </button>
      </div>
    );
  }
}
