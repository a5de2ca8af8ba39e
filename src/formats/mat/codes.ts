// The numbers of MathWorks' "MAT-File Format", level 5.

export const HEADER_BYTES = 128;

/** The types of data elements. */
export const TYPE = {
  int8: 1,
  uint16: 4,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf16: 17,
} as const;

/** The classes of arrays. Those from `double` to `uint64` are numeric. */
export const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15 } as const;

export const FLAG = { logical: 0x200, complex: 0x800 } as const;
