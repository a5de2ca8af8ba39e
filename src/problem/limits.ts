/** Sizes above which input is refused before anything is allocated. Memory is checked apart, per problem. */
export const LIMITS = {
  /** X and S⁻¹ are dense: three matrices of this order fill WebAssembly's 4 GiB. */
  semidefiniteOrder: 13_000,
  /** The orders of all blocks, added up. */
  totalOrder: 10_000_000,
  constraints: 5_000_000,
  blocks: 1_000_000,
  entries: 50_000_000,
  /** The size of a file, after any gzip expansion. */
  fileBytes: 1_000_000_000,
} as const;
