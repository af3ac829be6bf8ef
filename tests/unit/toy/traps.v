// Logic on which a careless equivalence proof goes wrong. The comments name the lines for the test.
/* verilator lint_off SYNCASYNCNET */  // resets of both kinds on one pin are among the traps
module traps (
    input  wire       por_n_i,
    input  wire       clk_i,
    input  wire       rw_i,
    input  wire       e_i,
    input  wire       d_i,
    output wire [7:0] seen_o,
    output wire [1:0] lcd_o,
    output wire       pad_o,
    output wire       pad_oe
);
  reg read_q, sync_q, async_q, held_q, valid_q, shown_q;
  reg [1:0] ring_q;
  reg [19:0] count_q;
  reg cells[0:3];

  wire active = !(rw_i && e_i);
  always @(posedge active) read_q <= rw_i;  // own edge
  always @(posedge clk_i) sync_q <= por_n_i && (sync_q != d_i);  // synchronous reset
  always @(posedge e_i or negedge por_n_i)  // second clock
    if (!por_n_i) async_q <= 1'b0;
    else async_q <= d_i;

  always @(posedge clk_i or negedge por_n_i)
    if (!por_n_i) {valid_q, ring_q, count_q} <= 0;
    else {valid_q, ring_q, count_q} <= {e_i, ring_q[0], ring_q == 2'd0, count_q + 20'd1};

  always @(posedge clk_i) held_q <= d_i & e_i;  // masked later
  wire stored = d_i ^ rw_i;  // through the memory
  always @(posedge clk_i) cells[ring_q] <= stored;
  wire late = &count_q;  // a million clocks away
  wire both = ring_q[0] && ring_q[1];  // unreachable

  always @(posedge clk_i or negedge e_i)
    if (!e_i) shown_q <= 1'b0;
    else shown_q <= d_i;
  wire gated = (shown_q && d_i) & e_i;  // glitch on logic
  assign lcd_o = {rw_i, shown_q & e_i};  // glitch on a level

`ifdef WITH_LATCH
  reg latched;
  /* verilator lint_off LATCH */  // the test wants one
  always @* if (e_i) latched = d_i;
  /* verilator lint_on LATCH */
  assign pad_oe = latched;
`else
  assign pad_oe = rw_i;
`endif
  assign pad_o  = d_i && pad_oe;  // floating
  assign seen_o = {gated, read_q, sync_q, async_q, held_q && valid_q, cells[count_q[1:0]], late, both};
endmodule
