function [weights, sphere, info] = lngca(data, varargin)
%LNGCA Count the non-Gaussian sources of a recording, and separate them from Gaussian noise.
%   [WEIGHTS, SPHERE, INFO] = LNGCA(DATA) takes channels x points, or channels x points x epochs.
%   WEIGHTS * SPHERE * DATA are the components, as after EEGLAB's runica: first the
%   INFO.components sources, then the Gaussian complement. WEIGHTS is rank x channels, and SPHERE is
%   the identity. INFO also holds the rank, discrepancies, stability, tests, warnings and their
%   warningCodes, notes, settings, and in setAside the tones, drifts and edge transients that were
%   not counted. After a count it has pValues, countRange, reproducibility and singleEvents.
%
%   LNGCA(DATA, NAME, VALUE, ...) takes the options of the lngca command in snake case, such as
%     'components'   'auto' (default), which runs the test; 'all'; or the number of sources
%     'pca'          the number of principal components to keep
%     'discrepancy'  'gpois' (default), 'logcosh', 'jb', ...
%     'null'         'spectral' (default), or 'iid' if the points are not a time series
%     'rate'         the sampling rate in hertz, with which drift is filtered out for the count
%     'highpass'     'auto' (default), 'none', or a cutoff in hertz
%     'joins'        the points at which a new stretch begins, such as after a cut
%     'weights'      a starting unmixing matrix
%   runica's 'maxsteps' and 'stop' are understood too. Its Infomax settings draw a warning.
%
%   It runs the lngca command: the one that the environment variable LNGCA_COMMAND names, or else
%   the one that came with this file, or else the one on the PATH.

if ~isnumeric(data) || ~isreal(data) || isempty(data) || ndims(data) > 3
  error('lngca:input', 'lngca: the data must be a real matrix of channels x points');
end
if mod(numel(varargin), 2) ~= 0
  error('lngca:input', 'lngca: options come in pairs of a name and a value');
end
channels = size(data, 1);
folder = tempname();
mkdir(folder);
cleanup = onCleanup(@() remove_folder(folder));

write_doubles(fullfile(folder, 'data'), data);
script = sprintf('Caller matlab\ncomponents auto\nepoch_length %d\n', size(data, 2));
for i = 1:2:numel(varargin)
  script = [script, option_line(varargin{i}, varargin{i + 1}, folder, channels)]; %#ok<AGROW>
end
files = {'DataFile', 'data'; 'WeightsOutFile', 'weights'; 'SphereFile', 'sphere';
         'SummaryFile', 'summary'};
for i = 1:size(files, 1)
  script = [script, sprintf('%s %s\n', files{i, 1}, fullfile(folder, files{i, 2}))]; %#ok<AGROW>
end
script = [script, sprintf('chans %d\nframes %d\nFloatBytes 8\n', channels, numel(data) / channels)];
run_command(script, folder);

info = jsondecode(fileread(fullfile(folder, 'summary')));
for i = 1:numel(info.warnings)
  warning('lngca:caution', 'lngca: %s', info.warnings{i});
end
for i = 1:numel(info.notes)
  fprintf('lngca: %s\n', info.notes{i});
end
weights = read_doubles(fullfile(folder, 'weights'), info.rank);
sphere = read_doubles(fullfile(folder, 'sphere'), channels);
end

function line = option_line(name, value, folder, channels)
if ~(ischar(name) || isstring(name)) || isempty(regexp(char(name), '^\w+$', 'once'))
  error('lngca:input', 'lngca: the name of an option must be a word');
end
name = char(name);
if strcmpi(name, 'weights')
  if ~isnumeric(value) || size(value, 2) ~= channels
    error('lngca:input', 'lngca: weights must have %d columns', channels);
  end
  name = 'WeightsInFile';
  write_doubles(fullfile(folder, 'start'), value);
  text = fullfile(folder, 'start');
elseif strcmpi(name, 'joins') && isnumeric(value)
  text = sprintf('%d ', value);
  if isempty(value)
    text = 'none';
  end
elseif ischar(value) || isstring(value)
  text = char(value);
elseif (isnumeric(value) || islogical(value)) && isscalar(value)
  text = mat2str(value, 17);
else
  error('lngca:input', 'lngca: %s must be a number, a logical or text', name);
end
line = sprintf('%s %s\n', name, text);
end

function run_command(script, folder)
write_file(fullfile(folder, 'script'), script, 'char');
log = fullfile(folder, 'log');
[status, ~] = system(sprintf('%s binica %s 2>%s', quoted(find_command()), ...
                             quoted(fullfile(folder, 'script')), quoted(log)));
messages = strtrim(fileread(log));
if status ~= 0
  reason = regexprep(messages, '^.*lngca: error: ', '');
  if status == 2
    error('lngca:input', 'lngca: %s', reason);
  end
  error('lngca:failure', 'lngca: the command failed with status %d: %s', status, reason);
end
end

function command = find_command()
above = fileparts(fileparts(mfilename('fullpath')));
in_archive = fullfile(above, 'bin', 'lngca');
in_checkout = fullfile(fileparts(above), 'lngca');
if ~isempty(getenv('LNGCA_COMMAND'))
  command = getenv('LNGCA_COMMAND');
elseif isfile(in_archive)
  command = in_archive;
elseif isfile(in_checkout)
  command = in_checkout;
else
  command = 'lngca';
end
end

function word = quoted(text)
word = ['''', strrep(text, '''', '''\'''''), ''''];
end

function write_doubles(file, values)
write_file(file, full(values), 'double');
end

function write_file(file, values, type)
[id, message] = fopen(file, 'w');
if id < 0
  error('lngca:failure', 'lngca: cannot write %s: %s', file, message);
end
written = fwrite(id, values, type);
if fclose(id) ~= 0 || written ~= numel(values)
  error('lngca:failure', 'lngca: cannot write %s', file);
end
end

function matrix = read_doubles(file, height)
id = fopen(file, 'r');
matrix = fread(id, [height, Inf], 'double');
fclose(id);
end

function remove_folder(folder)
delete(fullfile(folder, '*'));
rmdir(folder);
end
