function errors = dimacserror(A, C, b, y, X)
% DIMACSERROR  The six errors of the 7th DIMACS Challenge, for a solution from DSDP.
%
%   errors = dimacserror(A, C, b, y, X)
%
% They are the primal residual, the negativity of X, the dual residual, the
% negativity of S, the duality gap and the complementarity, all relative. S is
% computed here as C - sum(y(i) * A_i), so the third is 0.
%
% See also DSDP.

  narginchk(5, 5);
  residual = -b(:);
  [primal, product, largest, leastX, leastS] = deal(0);
  for block = 1:numel(C)
    x = X{block}(:);
    S = zeros(size(x));
    if ~isempty(C{block}), S = full(C{block}(:)); end
    primal = primal + S' * x;
    largest = max([largest; abs(S)]);
    for i = find(~cellfun(@isempty, A(block, :)))
      [at, ~, values] = find(A{block, i}(:));
      residual(i) = residual(i) + sum(values .* x(at));
      S(at) = S(at) - y(i) * values;
    end
    product = product + S' * x;
    leastX = min([leastX; spectrum(X{block})]);
    leastS = min([leastS; spectrum(reshape(S, size(X{block})))]);
  end
  dual = b(:)' * y(:);
  scale = 1 + abs(primal) + abs(dual);
  errors = full([[norm(residual), abs(leastX)] / (1 + norm(b(:), Inf)), 0, abs(leastS) / (1 + largest), ...
                 [primal - dual, product] / scale]);
end

function values = spectrum(M)
  if isvector(M), values = full(M(:)); else, values = eig(full(M + M') / 2); end
end
