import { Component, type ReactNode, Suspense } from "react";

interface GuardedProps {
  readonly children: ReactNode;
  readonly loading?: ReactNode;
  /** Shown in place of a message, if the children cannot be loaded or drawn. */
  readonly failed?: ReactNode;
}

/** Keeps a part that is slow to load, or that fails, from taking the page with it. */
export class Guarded extends Component<GuardedProps, { broken: boolean }> {
  override state = { broken: false };

  static getDerivedStateFromError(): { broken: boolean } {
    return { broken: true };
  }

  override render(): ReactNode {
    const { children, loading, failed } = this.props;
    if (!this.state.broken) return <Suspense fallback={loading}>{children}</Suspense>;
    return (
      failed ?? <p className="placeholder">This part could not be shown. Reload the page to try again.</p>
    );
  }
}
