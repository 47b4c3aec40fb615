% For Octave only: answers on standard input and output, which --sweep and --random need.
%   bfconform run --impl="octave-cli --quiet --no-history live.m"

addpath(fileparts(mfilename('fullpath')));
crash_dumps_octave_core(false);
% What your code prints goes to the log, where it cannot be taken for a reply.
fputs(stderr, evalc('device = bfc_device();'));
while true
    % fgetl would wait for the line after the one that it returns.
    [line, found] = fscanf(stdin, ' %[^\n]', 'C');
    if found < 1
        break
    end
    fputs(stderr, evalc('reply = bfc_respond(device, line);'));
    fprintf(stdout, '%s\n', reply);
    fflush(stdout);
end
