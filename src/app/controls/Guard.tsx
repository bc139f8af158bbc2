import { Component, type ReactNode } from "react";
import { messageOf } from "../../theory/input-error.ts";
import { undo } from "../state/history.ts";
import { saveAsFile } from "../state/library.ts";
import { newPiece } from "../state/open-piece.ts";
import { usePiece } from "../state/piece.ts";
import { Tool } from "./Tool.tsx";

interface Props {
  /** "The score", as the subject of a sentence. */
  readonly what: string;
  readonly children: ReactNode;
}

/** Keeps an error in one part of the page from taking the rest, or the user's piece, with it. */
export class Guard extends Component<Props, { trouble: string | null }> {
  override state = { trouble: null };
  #unsubscribe?: () => void;

  static getDerivedStateFromError(error: unknown): { trouble: string } {
    return { trouble: messageOf(error) };
  }

  override componentDidMount(): void {
    // Another score may well be drawn.
    this.#unsubscribe = usePiece.subscribe(() => this.state.trouble !== null && this.setState({ trouble: null }));
  }

  override componentWillUnmount(): void {
    this.#unsubscribe?.();
  }

  override render(): ReactNode {
    const { trouble } = this.state;
    if (trouble === null) return this.props.children;
    return (
      <div className="banner" role="alert">
        <p>
          {this.props.what} could not be shown ({trouble}). Your piece is unharmed.
        </p>
        <Tool label="Save as a file" className="labelled outlined" onClick={() => saveAsFile()}>
          Save as a file
        </Tool>
        <Tool label="Undo the last change" className="labelled outlined" onClick={undo}>
          Undo the last change
        </Tool>
        <Tool label="Start a new piece" className="labelled outlined" onClick={newPiece}>
          Start a new piece
        </Tool>
      </div>
    );
  }
}
