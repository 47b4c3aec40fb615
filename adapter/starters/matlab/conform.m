function status = conform(selection, reporting)
%CONFORM Test the functions of ADAPTER with bfconform, which must be on the system's path.
%   CONFORM exports the requests within your claims, answers them, and prints the report.
%   CONFORM('--phy vht --quick', '--html report.html') passes flags: the first choose cases, and
%   the second are for bfconform run alone.
%   STATUS = CONFORM(...) returns the exit status of bfconform run. Without STATUS, any but 0 is an
%   error, so that matlab -batch conform fails a build.
%
%   The files that pass between the two programs stay in the folder bfconform-work.

if nargin < 1, selection = ''; end
if nargin < 2, reporting = ''; end
folder = 'bfconform-work';
[~, ~] = mkdir(folder);
hello = [folder '/hello.jsonl'];
requests = [folder '/requests.jsonl'];
replies = [folder '/replies.jsonl'];

bfc_answer_file('', hello);
if system(sprintf('bfconform export --claims %s %s -o %s', hello, char(selection), requests)) ~= 0
    error('bfconform:export', 'bfconform export failed; if it was not found, add its folder to PATH with setenv');
end
bfc_answer_file(requests, replies);
verdict = system(sprintf('bfconform run --responses %s %s %s', replies, char(selection), char(reporting)));
if nargout > 0
    status = verdict;
elseif verdict ~= 0
    error('bfconform:verdict', 'bfconform run ended with status %d', verdict);
end
end
