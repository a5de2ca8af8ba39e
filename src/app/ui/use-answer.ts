import { useEffect, useState } from "react";

interface Outcome<Value> {
  readonly value?: Value;
  readonly fault?: string;
  /** While a new question is pending, the last answer is still given. */
  readonly pending: boolean;
}

/** The answer to an asynchronous question, asked again whenever `ask` changes. */
export function useAnswer<Value>(ask: () => Promise<Value> | undefined): Outcome<Value> {
  const [state, setState] = useState<{ ask?: unknown; value?: Value; fault?: string }>({});
  useEffect(() => {
    let wanted = true;
    Promise.resolve(ask()).then(
      (value) => wanted && setState({ ask, value }),
      (error: Error) => wanted && setState({ ask, fault: error.message }),
    );
    return () => {
      wanted = false;
    };
  }, [ask]);
  return { value: state.value, fault: state.fault, pending: state.ask !== ask };
}
