const SIGNS = new Map(
  `alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ
   phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Sigma Σ Phi Φ Omega Ω infty ∞ leq ≤ geq ≥ times × cdot · pm ±
   circ ° ell ℓ`
    .match(/\w+ \S/g)
    ?.map((pair) => pair.split(" ") as [string, string]),
);

/** A label with the TeX that MATLAB understands, such as \gamma or x_1, as plain text. */
export function plainLabel(label: string): string {
  const digits = (set: string) => (_: string, number: string) =>
    number.replace(/\D/g, "").replace(/\d/g, (digit) => set[Number(digit)]);
  return label
    .replace(/\\(?:it|bf|rm)\b ?/g, "")
    .replace(/\\([a-z]+)/gi, (whole, name) => SIGNS.get(name) ?? whole)
    .replace(/_(\d|\{\d+\})/g, digits("₀₁₂₃₄₅₆₇₈₉"))
    .replace(/\^(\d|\{\d+\})/g, digits("⁰¹²³⁴⁵⁶⁷⁸⁹"))
    .replace(/^\$+(.*?)\$+$/, "$1");
}
