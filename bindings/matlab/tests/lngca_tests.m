% Run by Octave's test(), with an unpacked archive's matlab folder on the path.

%!shared sources, data, quick
%! rand('seed', 1); randn('seed', 1);
%! sources = [rand(1, 2000); -log(rand(1, 2000))];
%! data = randn(4) * [sources; randn(2, 2000)];
%! quick = {'backend', 'java', 'discrepancy', 'jb'};

%!function best = recovery(sources, found)
%!  best = min(max(abs(corr(sources', found')), [], 2));
%!endfunction

%!test # counts and separates
%! [weights, sphere, info] = lngca(data);
%! assert({info.components, info.rank, info.backend, sphere}, {2, 4, 'cpu', eye(4)});
%! assert([info.tests.rejected], [info.tests.k] <= 2);
%! assert(recovery(sources, weights(1:2, :) * sphere * data) > 0.98);
%! assert(cov((weights * data)', 1), eye(4), 1e-10);
%! again = lngca(data, 'components', 2, 'weights', weights, 'max_iterations', 3, 'tolerance', 0.1);
%! assert(again(1:2, :), weights(1:2, :), 0.05 * norm(weights(1:2, :)));

%!test # drift is filtered out for the count, given a rate
%! warning('off', 'lngca:caution', 'local');
%! drifting = data + [30; 0; 0; 0] * sin((1:2000) / 400);
%! said = evalc('[~, ~, info] = lngca(drifting, ''rate'', 100, ''alpha'', 0.01);');
%! assert({info.components, info.settings.highpass, info.setAside.kind}, {2, 1, 'drift'});
%! assert(~isempty(strfind(said, 'high-passed at 1 Hz')));
%! [~, ~, info] = lngca(drifting, 'rate', 100, 'highpass', 'none', quick{:});
%! assert(~isfield(info.settings, 'highpass'));

%!warning <more \('max_iterations'\) may> lngca(data, 'components', 1, quick{:}, 'starts', 1, 'max_iterations', 1);
%!warning <have no effect: extended> lngca(data, 'components', 1, 'extended', 1, quick{:});
%!error <unknown options.*colour> lngca(data, 'colour', 'red');
%!error id=lngca:input lngca([data, NaN(4, 1)], quick{:});
%!error <pairs> lngca(data, 'pca');
%!error <real matrix> lngca('text');

%!test # the menu's callback decomposes epochs of an average reference
%! EEG = struct('data', single(reshape([data; -sum(data)], 5, 100, 20)), 'srate', 100);
%! mocks = tempname();
%! mkdir(mocks);
%! id = fopen(fullfile(mocks, 'uimenu.m'), 'w');
%! fputs(id, "function uimenu(varargin)\n setenv('CALLBACK', varargin{end});\nend\n");
%! fclose(id);
%! warning('off', 'Octave:shadowed-function', 'local');
%! warning('off', 'lngca:caution', 'local');
%! addpath(mocks);
%! unwind_protect
%!   eegplugin_lngca(0, struct('no_check', 'try, '), struct('store_and_hist', ' end'));
%! unwind_protect_cleanup
%!   rmpath(mocks); delete(fullfile(mocks, 'uimenu.m')); rmdir(mocks);
%! end_unwind_protect
%! eval(getenv('CALLBACK'));
%! assert({LASTCOM, EEG.etc.lngca.components}, {'EEG = pop_lngca(EEG);', 2});
%! assert(EEG.etc.lngca.settings.epochs, 20);
%! activations = EEG.icaweights * EEG.icasphere * double(EEG.data(:, :));
%! assert(rows(activations), 4);
%! assert(recovery(sources, activations(1:2, :)) > 0.98);
%! assert(EEG.icawinv * activations, double(EEG.data(:, :)), 1e-4);

%!test # chanind and the history
%! EEG = struct('data', [zeros(1, 2000); data], 'srate', 100);
%! [EEG, com] = pop_lngca(EEG, 'components', 2, 'chanind', 2:5, 'pca', 3, quick{:});
%! assert({EEG.icachansind, size(EEG.icawinv)}, {2:5, [4, 3]});
%! assert(strfind(com, "pop_lngca(EEG, 'components', 2, 'chanind', [2 3 4 5], 'pca', 3"), 7);

%!test # the steps at boundary events are not sources
%! warning('off', 'lngca:caution', 'local');
%! randn('seed', 2);
%! runs = kron(30 * randn(6, 5), ones(1, 2000)) + cumsum(randn(6, 10000), 2) / 5 + randn(6, 10000);
%! EEG = struct('data', randn(6) * runs, 'srate', 100);
%! EEG.event = struct('type', {'boundary', 'boundary', 7, 'boundary', -99, 'boundary', 'boundary'}, ...
%!                    'latency', {0.5, 2000.5, 3000, 4000.5, 6000.5, 8000.5, 10000.5});
%! evalc('found = pop_lngca(EEG, ''alpha'', 0.01); blind = pop_lngca(EEG, ''alpha'', 0.01, ''joins'', []);');
%! assert(found.etc.lngca.components, 0);
%! assert(isfield(found.etc.lngca, 'foundJoins'), false);
%! assert(blind.etc.lngca.foundJoins(:)', 2001:2000:8001);
%! evalc('told = lngca(EEG.data, ''rate'', 100, ''alpha'', 0.01, ''joins'', 2001:2000:8001);');
%! assert(found.icaweights, told);
%!error <Joins takes whole numbers from 1 to 2000> lngca(data, 'joins', [5, 2001]);

%!test # binica's protocol: a program with no arguments, a script on standard input, and floats
%! stem = tempname();
%! id = fopen([stem '.fdt'], 'w'); fwrite(id, data, 'float32'); fclose(id);
%! id = fopen([stem '.sc'], 'w');
%! fprintf(id, 'DataFile %s.fdt\nchans 4\nframes 2000\nWeightsOutFile %s.wts\n', stem, stem);
%! fprintf(id, 'SphereFile %s.sph\nsphering on\nbias on\nextended 0\npca 0\nlrate 1.0e-4\n', stem);
%! fprintf(id, 'blocksize 0\nstop 1e-07\nmaxsteps 512\nposact off\nannealstep 0.98\nverbose off\n');
%! fclose(id);
%! binary = fullfile(fileparts(which('lngca')), '..', 'bin', 'lngca-binica');
%! [status, ~] = system(sprintf('"%s" <"%s.sc" 2>&1', binary, stem));
%! assert(status, 0);
%! id = fopen([stem '.wts']); weights = fread(id, [4, Inf], 'float32'); fclose(id);
%! id = fopen([stem '.sph']); sphere = fread(id, [4, Inf], 'float32'); fclose(id);
%! delete([stem '.*']);
%! assert([size(weights), size(sphere)], [4, 4, 4, 4]);
%! assert(recovery(sources, weights(1:2, :) * sphere * data) > 0.98);
