`default_nettype none

// Tells a column driver's clock counter when a line starts (B9, K4).
//
// hold_o     rises once the latch pulse is high with the shift clock low, and falls with the pulse.
//            It clears the counter and masks clocks. It is a register, so the clock fall that sets
//            it is still taken, by this chip and by the next.
// restart_o  covers a pulse that ends with the clock high: until the clock has fallen, the counter
//            is to be read as zero.
//
// A latch fall and a clock fall must not coincide; both datasheets keep them apart.
module lcs_line_reset (
    input  wire latch_i,
    input  wire clock_i,
    output wire hold_o,
    output wire restart_o
);
  reg hold_q;
  reg restart_q;

  // The clock has the shorter path, so this stays high when both pins rise together (tLD = 0).
  wire set_n = !latch_i || clock_i;

  always @(negedge set_n or negedge latch_i) begin
    if (!latch_i) hold_q <= 1'b0;
    else hold_q <= 1'b1;
  end

  always @(negedge latch_i or negedge clock_i) begin
    if (!clock_i) restart_q <= 1'b0;
    else restart_q <= 1'b1;
  end

  assign hold_o    = hold_q;
  assign restart_o = restart_q;
endmodule

`default_nettype wire
