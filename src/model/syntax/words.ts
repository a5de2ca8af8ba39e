import type { Token } from "./lexer.ts";

/** The words that begin statements, with their help. */
export const KEYWORDS = new Map(
  Object.entries({
    variable: "variable X(m,n) declares an unknown. Words such as symmetric may follow.",
    variables: "variables a b(n) declares several unknowns.",
    minimize: "minimize f sets the goal: a number that is affine or convex in the unknowns.",
    maximize: "maximize f sets the goal: a number that is affine or concave in the unknowns.",
    minimise: "The same as minimize.",
    maximise: "The same as maximize.",
    subject: "subject to may stand before the constraints. It changes nothing.",
    dual: "dual variable y lets a constraint name its multiplier at its end, as in A*x <= b : y.",
    expression: "expression z(n) makes a matrix of zeros, to be filled by assignments.",
    expressions: "expressions u(m) v(n) makes several matrices of zeros.",
    for: "for i = 1:n … end repeats statements.",
    if: "if condition … elseif … else … end chooses by data.",
    elseif: "Another condition within an if.",
    else: "The last branch of an if.",
    end: "Closes for or if. Within an index, it is the last position.",
    cvx_begin:
      "After cvx_begin sdp, >= between square matrices means ⪰. After cvx_begin alone, it is by entry.",
    cvx_end: "Ends the model. What follows is computed from the solution.",
  }),
);

/** Commands that arrange a MATLAB session or print, and have no bearing on the problem. */
const IGNORED = new Set(
  `clear clearvars close clc clf format echo warning tic toc pause rng disp display fprintf printf addpath
   figure plot hold grid axis title xlabel ylabel legend subplot
   cvx_solver cvx_solver_settings cvx_precision cvx_quiet cvx_clear cvx_setup cvx_expert`.split(/\s+/),
);

/** Whether a line that starts with these tokens is such a command, and not a use of its word as a name. */
export function isIgnored(first: Token, second: Token, third: Token): boolean {
  if (first.kind !== "name") return false;
  if (/^randn?$/.test(first.text)) return third.kind === "string";
  return IGNORED.has(first.text) && (second.kind !== "symbol" || "(;,".includes(second.text));
}

/** Whether these tokens, at the start of a line, cannot be a row of a matrix. */
export function opensStatement(first: Token, second: Token): boolean {
  return first.kind === "name" && (KEYWORDS.has(first.text) || second.text === "=");
}
