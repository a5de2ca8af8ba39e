function [A, C, b] = read_problem(program, filename)
% Has a program read the file and write it as clean SDPA, so that there is one reader of dialects.
  [folder, cleanup] = scratch_folder(); %#ok<ASGLU>
  clean = fullfile(folder, 'problem.dat-s');
  filename = char(filename);
  if exist('OCTAVE_VERSION', 'builtin'), filename = tilde_expand(filename); end
  report = run_program(program, {'-nosolve', '-write-sdpa', clean, '--', filename}, folder, false);
  if strcmp(program, 'dsdp4') && ~strncmp(report.input, 'SDPA', 4)
    error('dsdp:input', '%s is not an SDPA file. Solve it with: dsdp4 FILE -save answer.mat', filename);
  end
  for k = 1:numel(report.warnings)
    warning('dsdp:input', '%s', report.warnings{k});
  end

  numbers = sscanf(regexprep(fileread(clean), '^(\*[^\n]*\n)*', ''), '%f');
  [m, p] = deal(numbers(1), numbers(2));
  sizes = numbers(3:2 + p);
  b = numbers(3 + p:2 + p + m);
  entries = reshape(numbers(3 + p + m:end), 5, [])';

  % The entries come sorted by matrix.
  ends = [0; cumsum(accumarray(entries(:, 1) + 1, 1, [m + 1, 1]))];
  F = cell(p, m + 1);
  for k = 1:m + 1
    F(:, k) = assemble_blocks(entries(ends(k) + 1:ends(k + 1), 2:5), sizes);
  end
  A = F(:, 2:end);
  C = cellfun(@uminus, F(:, 1), 'UniformOutput', false);
end
