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
    while: "while condition … end repeats statements for as long as the condition holds.",
    break: "Leaves the loop.",
    continue: "Goes on to the loop's next pass.",
    return: "Leaves the function, or ends the script.",
    switch: "switch value, case … otherwise … end chooses by a number or a text.",
    case: "A branch of a switch.",
    otherwise: "The last branch of a switch.",
    try: "try … catch … end goes on after a mistake.",
    catch: "What to do if the statements after try fail.",
    function: "function y = f(x) … end defines a function. It may solve problems of its own.",
    if: "if condition … elseif … else … end chooses by data.",
    elseif: "Another condition within an if.",
    else: "The last branch of an if.",
    end: "Closes a loop, a choice or a function. Within an index, it is the last position.",
    cvx_begin:
      "After cvx_begin sdp, >= between square matrices means ⪰. After cvx_begin alone, it is by entry.",
    cvx_end: "Solves the problem. Each unknown then holds its value, and cvx_status and cvx_optval are set.",
  }),
);

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Commands that arrange a MATLAB session, and have no bearing here. */
const SESSION_COMMANDS =
  words(`clc format echo warning pause addpath more drawnow shg pkg diary beep fflush grid box
  cvx_solver cvx_solver_settings cvx_precision cvx_quiet cvx_clear cvx_setup cvx_expert cvx_pause cvx_profile`);

/** Calls that draw what the page does not. */
export const OTHER_DRAWING =
  words(`set gca gcf axes text annotation fill patch area rectangle contour contourf clabel
  surf surfc mesh plot3 scatter3 stem3 quiver polar polarplot image imagesc imshow pcolor spy gplot pie barh errorbar
  histogram boxplot fplot ezplot colormap colorbar caxis clim shading view zlabel zlim xticks yticks xticklabels
  yticklabels xline yline yyaxis sgtitle daspect pbaspect print saveas savefig exportgraphics orient cla linkaxes`);

/** Commands that print or draw. A mistake in one costs its line, and not the answer. */
export const OUTPUT_COMMANDS =
  words(`disp display fprintf printf figure clf close subplot hold plot semilogx semilogy
  loglog stem stairs bar scatter line hist title xlabel ylabel legend axis xlim ylim tic toc`);

const OTHER_COMMANDS = words("clear clearvars load rng");

export const isPassedOver = (word: string): boolean => SESSION_COMMANDS.has(word) || OTHER_DRAWING.has(word);

/** Whether the word may be followed by bare words, as in "hold on". */
export function isCommand(word: string): boolean {
  return [SESSION_COMMANDS, OTHER_DRAWING, OUTPUT_COMMANDS, OTHER_COMMANDS].some((set) => set.has(word));
}

/** Whether these tokens, at the start of a line, cannot be a row of a matrix. */
export function opensStatement(first: Token, second: Token): boolean {
  return first.kind === "name" && (KEYWORDS.has(first.text) || second.text === "=");
}
