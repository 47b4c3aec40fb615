% Answers on standard input and output, which --sweep and --random need:
%   bfconform run --impl="octave-cli --quiet --no-history live.m"
% matlab -batch takes no input, so use CONFORM there.

addpath(fileparts(mfilename('fullpath')));
if exist('OCTAVE_VERSION', 'builtin')
    feval('crash_dumps_octave_core', false);  % or being ended would leave a file behind
end
% What your code prints goes to the log, where it cannot be taken for a reply.
fprintf(2, '%s', evalc('device = bfc_device();'));
while true
    try
        line = input('', 's');  % which first flushes the reply before
    catch
        break  % the end of the input
    end
    if any(~isspace(line))
        fprintf(2, '%s', evalc('reply = bfc_respond(device, line);'));
        fprintf(1, '%s\n', reply);
    end
end
