function answers = hetcov_batch(requests)
% HETCOV_BATCH  Answer a cell array of requests in one "hetcov batch" process.
%   For MATLAB, and for Octave 7 or later. batch_example.m shows its use.
%   An answer with the field "error" is a request that was refused.
  file = [tempname() '.jsonl'];
  cleanup = onCleanup(@() delete(file));
  lines = cellfun(@jsonencode, requests, 'UniformOutput', false);
  out = fopen(file, 'w', 'n', 'UTF-8');
  fprintf(out, '%s\n', lines{:});
  fclose(out);
  [status, text] = system(['hetcov batch < "' file '"']);
  if status ~= 0
    error('hetcov batch failed with status %d: %s', status, text);
  end
  answers = cellfun(@jsondecode, strsplit(strtrim(text), newline), 'UniformOutput', false);
end
