function [EEG, com] = pop_lngca(EEG, varargin)
%POP_LNGCA Decompose an EEGLAB dataset with lngca, in place of pop_runica.
%   EEG = POP_LNGCA(EEG) counts the non-Gaussian sources, and fills the ICA fields with them and
%   then the Gaussian complement. EEG.etc.lngca.components is the count.
%
%   POP_LNGCA(EEG, 'chanind', INDICES, NAME, VALUE, ...) uses only those channels, and takes the
%   options of LNGCA. The second output is the call, for EEGLAB's history.
%
%   Boundary events are passed on as 'joins'. Giving 'joins', [] ignores them.
%
%   See also LNGCA.

if ~isstruct(EEG) || ~isscalar(EEG) || ~isfield(EEG, 'data') || ~isnumeric(EEG.data)
  error('lngca:input', 'pop_lngca: give one dataset, with its data in memory');
end
options = varargin;
channels = 1:size(EEG.data, 1);
at = 2 * find(strcmpi(options(1:2:end - 1), 'chanind'), 1) - 1;
if ~isempty(at)
  if ~isnumeric(options{at + 1}) || ~all(ismember(options{at + 1}, channels))
    error('lngca:input', 'pop_lngca: chanind must hold numbers from 1 to %d', numel(channels));
  end
  if ~isempty(options{at + 1})
    channels = options{at + 1}(:)';
  end
  options(at:at + 1) = [];
end

[EEG.icaweights, EEG.icasphere, EEG.etc.lngca] = ...
    lngca(EEG.data(channels, :, :), 'rate', EEG.srate, 'joins', boundaries(EEG), options{:});
EEG.icawinv = pinv(EEG.icaweights * EEG.icasphere);
EEG.icachansind = channels;
EEG.icaact = [];
% Marks and labels of an earlier decomposition would now point at other components.
EEG.reject.gcompreject = zeros(1, size(EEG.icaweights, 1));
if isfield(EEG.etc, 'ic_classification')
  EEG.etc = rmfield(EEG.etc, 'ic_classification');
end
if isfield(EEG, 'dipfit') && isfield(EEG.dipfit, 'model')
  EEG.dipfit.model = [];
end

words = cellfun(@literal, varargin, 'UniformOutput', false);
com = sprintf('EEG = pop_lngca(%s);', strjoin([{'EEG'}, words], ', '));
end

function points = boundaries(EEG)
% A boundary lies halfway between two points, and is -99 among numeric events. The latency may be
% a little late by rounding. Epochs are parted anyway.
points = [];
if size(EEG.data, 3) == 1 && isfield(EEG, 'event') && all(isfield(EEG.event, {'type', 'latency'}))
  is_boundary = @(type) any(strcmpi(type, {'boundary', '-99'})) || isequal(type, -99);
  points = ceil([EEG.event(cellfun(is_boundary, {EEG.event.type})).latency] - 0.25);
  points = points(points > 1 & points <= size(EEG.data, 2));
end
end

function text = literal(value)
if ischar(value) || isstring(value)
  text = ['''', strrep(char(value), '''', ''''''), ''''];
else
  text = mat2str(value, 17);
end
end
