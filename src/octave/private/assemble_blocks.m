function blocks = assemble_blocks(entries, sizes)
% Sparse blocks from rows of [block, i, j, value] with i <= j. A negative size gives a vector.
  blocks = cell(numel(sizes), 1);
  for block = 1:numel(sizes)
    own = entries(entries(:, 1) == block, :);
    n = abs(sizes(block));
    if sizes(block) < 0
      blocks{block} = sparse(own(:, 2), ones(size(own, 1), 1), own(:, 4), n, 1);
    else
      upper = sparse(own(:, 2), own(:, 3), own(:, 4), n, n);
      blocks{block} = upper + triu(upper, 1)';
    end
  end
end
