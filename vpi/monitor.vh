  // To have the verdict before the simulation ends, set `finish` to 1 and then read `passed`.
  reg finish  /* verilator public_flat_rw */ = 1'b0;
  reg passed  /* verilator public_flat_rd */ = 1'b0;

`ifdef VERILATOR
  /* verilator no_inline_module */
  import "DPI-C" function int lcs_monitor_open2(
    input string path, board, ports, settings, out, picture, allow, tick, deny, expected,
    input int precision, waves, can_wait, strict);
  import "DPI-C" function longint lcs_monitor_sample(
    input int number, input longint ticks, levels, unknown, output int values, undefined);
  import "DPI-C" function int lcs_monitor_finish(input int number, input longint ticks);
  import "DPI-C" function void lcs_monitor_close(input int number, input longint ticks);

`ifdef VERILATOR_TIMING
  localparam int CAN_WAIT = 1;
`else
  localparam int CAN_WAIT = 0;
`endif
  int tick_power = $c32("Verilated::threadContextp()->timeprecision()");
  int id = lcs_monitor_open2($sformatf("%m"), BOARD, PORTS, {MADE_FOR, " ", SETTINGS}, OUT, PICTURE,
                             ALLOW, TICK, DENY, EXPECT, tick_power, WAVES, CAN_WAIT, STRICT);
  longint alarm, due;

  always @(pins or alarm) begin : watch
    longint now, pause;
    int word, undefined_word;
    now   = $c64("VL_TIME_Q()");
    pause = lcs_monitor_sample(id, now, pins, 0, word, undefined_word);
    answers <= word;
    if (pause != 0) due <= now + pause;
  end

`ifdef VERILATOR_TIMING
  // The delay has a block of its own. With one in it, the block above would not run at time 0 in
  // version 5.020, and would miss the pins' first levels.
  always @(due) begin : wake
    longint left;
    left = due - $c64("VL_TIME_Q()");
    if (left > 0) alarm <= #(real'(left) * 10.0 ** tick_power * 1s) due;
  end
`endif

  always @(posedge finish) passed <= lcs_monitor_finish(id, $c64("VL_TIME_Q()")) != 0;
  final lcs_monitor_close(id, $c64("VL_TIME_Q()"));
`else
  initial
    $lcs_monitor(BOARD, PORTS, MADE_FOR, SETTINGS, OUT, PICTURE, ALLOW, TICK, WAVES, RESTING_PINS,
                 answers, DENY, EXPECT, STRICT, `LCS_MONITOR_INPUTS);
`undef LCS_MONITOR_INPUTS
  always @(posedge finish) $lcs_monitor_finish(passed);
`endif
