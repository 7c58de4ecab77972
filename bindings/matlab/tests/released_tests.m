% What programs written against the last release rely on, less what CHANGELOG.md lists as removed.
% The options that go on to Java unchanged are in the bindings module's ReleasedOptionsTest.

%!shared data, quick
%! rand('seed', 1); randn('seed', 1);
%! data = randn(3) * [-log(rand(1, 500)); randn(2, 500)];
%! quick = {'backend', 'java', 'discrepancy', 'jb'};

%!function assert_fields(value, released)
%!  assert(strjoin(setdiff(strsplit(released), fieldnames(value)')), '');
%!endfunction

%!test # lngca's outputs, its own options, and runica's
%! warning('off', 'lngca:caution', 'local');
%! infomax = strsplit(['activationsfile annealdeg annealstep bias biasfile blocksize extended ' ...
%!                     'lrate momentum posact signfile sphering weightstempfile']);
%! infomax(2, :) = {1};
%! [weights, sphere, info] = lngca(data, 'weights', eye(3), 'pca', 3, 'maxsteps', 50, ...
%!                                 'stop', 1e-4, 'verbose', 'off', 'joins', 251, ...
%!                                 infomax{:}, quick{:});
%! assert({size(weights), sphere}, {[3, 3], eye(3)});
%! assert_fields(info, ['rank components discrepancies stability tests converged iterations ' ...
%!                      'warnings warningCodes notes noteCodes setAside settings backend']);
%! assert_fields(info.tests, 'k statistic criticalValue pValue level resamples rejected');

%!test # pop_lngca's outputs, its option, and the fields that it fills
%! warning('off', 'lngca:caution', 'local');
%! [EEG, com] = pop_lngca(struct('data', data, 'srate', 100), 'chanind', 1:2, quick{:});
%! assert_fields(EEG, 'icaweights icasphere icawinv icachansind icaact reject etc');
%! assert_fields(EEG.etc.lngca, 'rank components');
%! assert(ischar(com));

%!assert([nargin('eegplugin_lngca'), nargout('eegplugin_lngca')], [3, 1])
