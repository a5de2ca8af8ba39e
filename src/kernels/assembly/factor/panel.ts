// A panel is a run of columns of a sparse Cholesky factor that share their rows, stored as a dense
// trapezoid. symbolic/layout.ts writes these records, of eight 32-bit words each.

export const PANEL_BYTES: usize = 32;

export function firstOf(panel: usize): usize {
  return load<u32>(panel);
}

export function widthOf(panel: usize): usize {
  return load<u32>(panel, 4);
}

/** How many rows it has, counting those of its own columns. */
export function heightOf(panel: usize): usize {
  return load<u32>(panel, 8);
}

/** The address of the ascending list of those rows. */
export function rowsOf(panel: usize): usize {
  return load<u32>(panel, 12);
}

/** The address of its first diagonal entry in the factor stored at `values`. */
export function cornerOf(panel: usize, values: usize): usize {
  return values + load<u32>(panel, 16);
}

export function strideOf(panel: usize): usize {
  return load<u32>(panel, 20);
}

/** Its list of updates: triples of an earlier panel and the range of that panel's rows that fall here. */
export function updatesOf(panel: usize): usize {
  return load<u32>(panel, 24);
}

export function updateCountOf(panel: usize): usize {
  return load<u32>(panel, 28);
}
