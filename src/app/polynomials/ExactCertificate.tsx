import { Check, Copy } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { Certificate } from "../../model/polynomials/answer/answer.ts";
import { formatBound } from "../../problem/describe.ts";
import { faultIn, WorkerClient } from "../../worker/client.ts";
import { sourceOf } from "../store/documents.ts";
import type { Run } from "../store/runs.ts";
import { Button } from "../ui/Button.tsx";
import { useCopy } from "../ui/use-copy.ts";

const OFFER = "These hold to the solver's tolerance. In fractions they can hold exactly.";

function Proof({
  certificate: { text, bound },
}: {
  certificate: Certificate & { text: string };
}): ReactElement {
  const { field, outcome, copy } = useCopy<HTMLTextAreaElement>(text);
  const limit =
    bound &&
    `${bound.kind === "lower" ? "least" : "most"} ${formatBound(bound.value, bound.kind === "lower" ? -1 : 1, 9)}`;
  return (
    <>
      <div>
        <p>Exact, and checked in integers.{limit && ` The optimum is at ${limit.replace("-", "−")}.`}</p>
        <Button small variant="primary" aria-live="polite" onClick={copy}>
          {outcome === "Copied" ? <Check /> : <Copy />}
          {outcome ?? "Copy certificate"}
        </Button>
      </div>
      <textarea ref={field} className="field" aria-label="Exact certificate" readOnly value={text} />
    </>
  );
}

/** The work has a worker of its own, which ends with it: rational arithmetic cannot be asked to stop. */
export function ExactCertificate({ run: { document, options } }: { readonly run: Run }): ReactElement {
  const [isWorking, setWorking] = useState(false);
  const [certificate, setCertificate] = useState<Certificate>();
  useEffect(() => {
    if (!isWorking) return;
    const worker = new WorkerClient();
    let wanted = true;
    const finish = (found: Certificate): void => {
      if (!wanted) return;
      setCertificate(found);
      setWorking(false);
    };
    worker
      .call("certificate", sourceOf(document), options)
      .then(finish, (error) => finish({ text: null, reason: faultIn(error).message }));
    return () => {
      wanted = false;
      worker.terminate();
    };
  }, [isWorking, document, options]);
  return (
    <div className="certificate">
      {certificate?.text ? (
        <Proof certificate={certificate} />
      ) : (
        <div>
          <p className="muted" aria-live="polite">
            {isWorking
              ? "Rounding to fractions, and checking…"
              : certificate
                ? `No certificate was found. ${certificate.reason}`
                : OFFER}
          </p>
          {!certificate && (
            <Button small onClick={() => setWorking(!isWorking)}>
              {isWorking ? "Cancel" : "Make it exact"}
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
