/** Examples made to be looked at. They are written out, in lines short enough to stand beside their picture. */

export const ELLIPTOPE_SLICE = `* The elliptope, cut
* by a plane:
*   [ 1   x1  x2 ]
*   [ x1  1   x1 ]
*   [ x2  x1  1  ]
* is semidefinite.
2 = variables
1 = block
3 = its size
* The objective c
-3 1
* F0, which is subtracted
0 1 1 1 -1
0 1 2 2 -1
0 1 3 3 -1
* F1, times x1
1 1 1 2 1
1 1 2 3 1
* F2, times x2
2 1 1 3 1
`;

export const ELLIPTOPE = `* Correlation matrices
*   [ 1   x1  x2 ]
*   [ x1  1   x3 ]
*   [ x2  x3  1  ]
* form a tetrahedron
* with bulging faces.
3 = variables
1 = block
3 = its size
* The objective c
2 3 4
* F0, which is subtracted
0 1 1 1 -1
0 1 2 2 -1
0 1 3 3 -1
* F1, F2 and F3
1 1 1 2 1
2 1 1 3 1
3 1 2 3 1
`;

export const POLYGON = `* A linear program has
* one diagonal block.
2 = variables
1 = block
-5 = 5 inequalities
* The objective c
-1 -2
* x1 >= 0 and x2 >= 0
1 1 1 1 1
2 1 2 2 1
* x1 <= 6
0 1 3 3 -6
1 1 3 3 -1
* x1 + 3 x2 <= 15
0 1 4 4 -15
1 1 4 4 -1
2 1 4 4 -3
* x2 - x1 <= 3
0 1 5 5 -3
1 1 5 5 1
2 1 5 5 -1
`;

export const HYPERBOLA = `* x1 x2 >= 1 and x1 > 0:
*   [ x1  1  ]
*   [ 1   x2 ]
* is semidefinite.
2 = variables
1 = block
2 = its size
* The objective c
1 4
* F0, which is subtracted
0 1 1 2 -1
* F1 and F2
1 1 1 1 1
2 1 2 2 1
`;
