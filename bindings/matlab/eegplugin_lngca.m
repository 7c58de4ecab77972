function version = eegplugin_lngca(figure_handle, try_strings, catch_strings)
%EEGPLUGIN_LNGCA Add "Decompose data by LNGCA" to EEGLAB's Tools menu. EEGLAB calls this at start-up.
%
%   See also POP_LNGCA.

version = 'lngca0.3.0';
callback = [try_strings.no_check, '[EEG, LASTCOM] = pop_lngca(EEG);', catch_strings.store_and_hist];
uimenu(findobj(figure_handle, 'tag', 'tools'), 'label', 'Decompose data by LNGCA', ...
       'callback', callback);
end
