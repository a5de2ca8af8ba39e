/** Models with polynomials. The catalogue says what their fields are. */
export const POLYNOMIAL_EXAMPLES = [
  {
    id: "camel",
    name: "The six-hump camel",
    summary: "The global minimum of a polynomial",
    notice:
      "Of six local minima, two are global. Sums of squares show that no point is lower. Add the line x >= 1, and another valley wins.",
    text: `% A local method may stop in any of six valleys. This finds the deepest.
indeterminates x y
minimize 4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4
`,
  },
  {
    id: "motzkin",
    name: "Motzkin's polynomial",
    summary: "Never negative, yet no sum of squares",
    notice:
      "Times 1 + x² + y² it is a sum of squares, which shows that it is never negative. Take that factor away, and the solver proves that it is none.",
    text: `% By the inequality of the means, m is never negative.
indeterminates x y
m = x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1
sos((1 + x^2 + y^2)*m)
`,
  },
  {
    id: "nonlinear-lyapunov",
    name: "Nonlinear stability",
    summary: "A Lyapunov function for a polynomial system",
    notice:
      "V is positive and never rises along a trajectory, so the origin is stable. Change the degrees 2:4 to 2, and there is no such V.",
    text: `% Is the origin of dx/dt = f(x) stable? It is, if some energy V never rises.
indeterminates x(2)
f = [-x(1) + x(2)^3; -x(1) - x(2)^3]

variable V polynomial(x, 2:4)
sos(V - x'*x)
sos(-jacobian(V, x)*f)
`,
  },
];
