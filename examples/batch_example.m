% Coverage against the path-loss exponent. Run it in MATLAB, or: octave examples/batch_example.m
addpath(fileparts(mfilename('fullpath')));

exponents = [3 4 5];
requests = cell(size(exponents));
for i = 1:numel(exponents)
  % A list of one must be a cell array, or jsonencode drops its brackets.
  pathLoss = struct('referenceLossDb', 32.9);
  pathLoss.exponents = {exponents(i)};
  scenario.tiers = {struct('name', 'macro', 'densityPerKm2', 1, 'powerDbm', 46, 'pathLoss', pathLoss)};
  requests{i} = struct('command', 'coverage', 'scenario', scenario, ...
                       'options', struct('thresholdDb', [0 10]));
end

answers = hetcov_batch(requests);
for i = 1:numel(answers)
  if isfield(answers{i}, 'error')
    error('%s', answers{i}.error.message);
  end
  fprintf('exponent %d: coverage %.6f at 0 dB, %.6f at 10 dB\n', exponents(i), answers{i}.rows.coverage);
end
