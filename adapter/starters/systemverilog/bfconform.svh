// Reads bfconform's flat stimulus and writes the responses. Include it in the test bench's module,
// which defines the tasks greet and answer, and calls serve.
//
//   +stimulus=FILE   without it, only the reply to hello is written
//   +responses=FILE  responses.flat by default

localparam int FRACTION_BITS = 16;  // of every real number: dB, radians, and the parts of v and h
localparam int MAX_MEMBERS = 32;

typedef logic [8*32-1:0] word_t;  // compares with a string literal

// ---- The request at hand. ----

word_t op, phy, width, feedback, kind;  // a word that the request lacks is 0
int values[$];                          // of all other members, back to back
word_t member_name[MAX_MEMBERS];
int member_offset[MAX_MEMBERS], member_count[MAX_MEMBERS];
int members;

// How many values a member has: 0 if the request lacks it.
function automatic int count(input word_t name);
  count = 0;
  for (int m = 0; m < members; m++) if (member_name[m] == name) count = member_count[m];
endfunction

// Where a member's values begin in `values`.
function automatic int offset(input word_t name);
  offset = 0;
  for (int m = 0; m < members; m++) if (member_name[m] == name) offset = member_offset[m];
endfunction

// Value i of a member, or 0 if it has none.
function automatic int at(input word_t name, input int i);
  at = 0;
  if (i >= 0 && i < count(name)) at = values[offset(name) + i];
endfunction

function automatic int get(input word_t name);
  get = at(name, 0);
endfunction

function automatic real to_real(input int fixed);
  to_real = $itor(fixed) / (1 << FRACTION_BITS);
endfunction

function automatic int to_fixed(input real x);
  to_fixed = $rtoi($floor(x * (1 << FRACTION_BITS) + 0.5));
endfunction

// ---- The reply. Each put adds one value to a member, and keeps any x or z for bfconform to name. ----

int responses;

task automatic put(input word_t name, input logic signed [31:0] value);
  $fdisplay(responses, "%0s %0d", name, value);
endtask

task automatic put_octet(input logic [7:0] value);
  $fdisplay(responses, "hex %h", value);
endtask

task automatic put_word(input word_t name, input string text);
  $fdisplay(responses, "%0s %0s", name, text);
endtask

// Each of these takes the place of whatever was put.
task automatic refuse(input string why);       // the request is invalid
  put_word("error", why);
endtask

task automatic unsupported(input string why);  // the case is skipped
  put_word("unsupported", why);
endtask

task automatic broken(input string why);       // the design hung or misbehaved: the case fails
  put_word("broken", why);
endtask

// ---- The files. ----

int stimulus;

// Static, because in Icarus a $fscanf among an automatic task's arguments loses what it reads.
task expect_read(input int got, input int wanted);
  if (got != wanted) $fatal(1, "the stimulus is damaged or cut short; export it again");
endtask

task automatic read_member(input word_t name);
  int n, value;
  word_t text;
  expect_read($fscanf(stimulus, " [%d]", n), 1);
  if (name == "phy" || name == "width" || name == "feedback" || name == "kind") begin
    expect_read($fscanf(stimulus, "%s", text), 1);
    if (name == "phy") phy = text;
    if (name == "width") width = text;
    if (name == "feedback") feedback = text;
    if (name == "kind") kind = text;
  end else begin
    member_name[members] = name;
    member_offset[members] = values.size();
    member_count[members] = n;
    members++;
    repeat (n) begin
      if (name == "hex") expect_read($fscanf(stimulus, "%h", value), 1);
      else expect_read($fscanf(stimulus, "%d", value), 1);
      values.push_back(value);
    end
  end
endtask

task automatic read_members;
  word_t name;
  {phy, width, feedback, kind} = '0;
  members = 0;
  values.delete();
  expect_read($fscanf(stimulus, "%s", name), 1);
  while (name != "end") begin
    read_member(name);
    expect_read($fscanf(stimulus, "%s", name), 1);
  end
endtask

task automatic open_stimulus(input string path);
  int version, point;
  stimulus = $fopen(path, "r");
  if (stimulus == 0) $fatal(1, "cannot read %0s", path);
  if ($fscanf(stimulus, "bfconform stimulus %d fraction_bits %d", version, point) != 2 || version != 1 || point != FRACTION_BITS)
    $fatal(1, "%0s is not flat stimulus of version 1; write it with bfconform export --format flat", path);
endtask

task automatic serve;
  string stimulus_path, responses_path;
  int id;
  if ($value$plusargs("stimulus=%s", stimulus_path)) open_stimulus(stimulus_path);
  if (!$value$plusargs("responses=%s", responses_path)) responses_path = "responses.flat";
  responses = $fopen(responses_path, "w");
  if (responses == 0) $fatal(1, "cannot write %0s", responses_path);
  $fdisplay(responses, "bfconform responses 1 fraction_bits %0d\nreply 0", FRACTION_BITS);
  greet();
  $fdisplay(responses, "end");
  if (stimulus != 0) begin
    while ($fscanf(stimulus, " request %d %s", id, op) == 2) begin
      read_members();
      if (op != "hello") begin
        $fdisplay(responses, "reply %0d", id);
        answer();
        $fdisplay(responses, "end");
        $fflush(responses);  // so that a simulation that is killed keeps what it has answered
      end
    end
    expect_read($feof(stimulus) != 0 ? 1 : 0, 1);
  end
  $fclose(responses);
endtask
