function [A, C, b] = read_sdpa(filename)
% READ_SDPA  Read an SDPA file, sparse or dense, plain or gzipped, for DSDP.
%
%   [A, C, b] = read_sdpa(filename)
%
% The file's problem is min c'*x subject to sum(x(i) * F_i) - F_0 being positive
% semidefinite. So C = -F_0, A_i = F_i and b = c; then x = -y, and c'*x = -STAT.obj.
%
% See also DSDP.

  [A, C, b] = read_problem('dsdp4', filename);
end
