function report = run_program(name, words, folder, verbose)
% Runs one of the package's programs with -json, and returns what it reports.
% With VERBOSE, its log and notes are shown as they come.
  program = fullfile(fileparts(mfilename('fullpath')), '..', '..', 'bin', [name '.js']);
  output = fullfile(folder, 'report.json');
  words = cellfun(@quoted, [{program, '-json'}, words], 'UniformOutput', false);
  command = ['node ' strjoin(words, ' ') ' 2>&1 >' quoted(output)];
  if verbose
    code = system(command);
    messages = 'Its message is above.';
  else
    [code, messages] = system(command);
  end
  text = fileread(output);
  if code > 3 || isempty(text)
    error('dsdp:failed', '%s failed with exit code %d. %s', name, code, strtrim(messages));
  end
  report = jsondecode(text);
  % jsondecode may round a number's last bits either way, which would spoil a proof.
  bound = regexp(text, '"provenBound":([-+.\de]+)', 'tokens', 'once');
  if ~isempty(bound), report.provenBound = str2double(bound{1}); end
end

function word = quoted(word)
  if ~ispc()
    word = ['''' strrep(word, '''', '''\''''') ''''];
  elseif any(word == '"' | word == '%')
    error('dsdp:path', 'The Windows shell cannot be given the path %s safely. Rename it.', word);
  else
    word = ['"' word '"'];
  end
end
