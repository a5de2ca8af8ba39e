function sizes = write_problem(path, A, C, b)
% Checks the data and writes it as SDPA, with F_0 = -C. Returns the block sizes, negative for LP blocks.
  m = numel(b);
  if ~iscell(A) || ~iscell(C) || (m > 0 && ~isequal(size(A), [numel(C), m]))
    error('dsdp:data', 'A must be a p-by-m cell array, where C has p cells and b has m numbers.');
  elseif ~isnumeric(b) || ~isreal(b) || ~all(isfinite(b(:)))
    error('dsdp:data', 'b must be real and finite.');
  end
  F = [C(:), A];
  sizes = zeros(numel(C), 1);
  entries = cell(size(F));
  for k = find(~cellfun(@isempty, F(:)))'
    [block, column] = ind2sub(size(F), k);
    name = sprintf('A{%d,%d}', block, column - 1);
    if column == 1, name = sprintf('C{%d}', block); end
    [i, j, values, n] = upper_entries(F{k}, name);
    if sizes(block) ~= 0 && sizes(block) ~= n
      error('dsdp:data', '%s differs in shape from the cells before it in block %d.', name, block);
    end
    sizes(block) = n;
    if column == 1, values = -values; end
    entries{k} = [repmat([column - 1, block], numel(i), 1), i(:), j(:), values(:)];
  end
  entries = vertcat(entries{:});

  file = fopen(path, 'w');
  fprintf(file, '%d\n%d\n%s\n%s\n', m, numel(C), sprintf('%d ', sizes), sprintf('%.17g ', full(b)));
  if ~isempty(entries), fprintf(file, '%d %d %d %d %.17g\n', entries'); end
  if fclose(file) ~= 0, error('dsdp:failed', 'Could not write %s.', path); end
end

function [i, j, values, n] = upper_entries(M, name)
  if ~(isnumeric(M) || islogical(M)) || ~isreal(M) || ~all(isfinite(nonzeros(M)))
    error('dsdp:data', '%s must be real and finite.', name);
  end
  M = double(M);
  if isvector(M) && ~isscalar(M)
    [i, ~, values] = find(M(:));
    [j, n] = deal(i, -numel(M));
  elseif size(M, 1) == size(M, 2) && norm(M - M', 1) <= 1e-12 * norm(M, 1)
    [i, j, values] = find(triu(M + M') / 2);
    n = size(M, 1);
  else
    error('dsdp:data', '%s must be square and symmetric, or a vector.', name);
  end
end
