`timescale 1ns / 1ps
`default_nettype none

// A controller for a 320 x 240 STN panel with a 4-bit bus. It fetches four pixels for each CL2
// period, which is two clocks, and ends each line with a pulse on CL1.
//
// It has one bug. FIXED = 1 mends it.
module stn_controller #(
    parameter FIXED = 0
) (
    input  wire       clk,        // 4 MHz
    input  wire       reset,
    output wire [6:0] column,     // in fours of pixels
    output wire [7:0] row,
    input  wire [3:0] pixels,     // at that place; bit 3 is the leftmost
    output reg  [3:0] d,
    output reg        cl2,
    output reg        cl1,
    output reg        flm,
    output reg        m,
    output reg        dispoff_n
);
  localparam [7:0] SHIFTING = 8'd160, LATCH = 8'd162, LAST_STEP = 8'd239, LAST_ROW = 8'd239;
  // The row drivers take FLM as CL1 falls, so it must last beyond that.
  localparam [7:0] MARKER_END = FIXED != 0 ? LATCH + 8'd2 : LATCH + 8'd1;

  reg [7:0] step_q, row_q;

  assign column = step_q[7:1];
  assign row    = row_q;

  always @(posedge clk) begin
    step_q <= step_q == LAST_STEP ? 8'd0 : step_q + 8'd1;
    if (step_q == LAST_STEP) row_q <= row_q == LAST_ROW ? 8'd0 : row_q + 8'd1;

    cl2 <= step_q < SHIFTING && !step_q[0];
    if (step_q < SHIFTING && !step_q[0]) d <= pixels;
    cl1 <= step_q == LATCH;
    flm <= row_q == 8'd0 && step_q < MARKER_END;
    if (row_q == 8'd0 && step_q == LATCH + 8'd1) m <= !m;
    dispoff_n <= 1'b1;

    if (reset) {step_q, row_q, d, cl2, cl1, flm, m, dispoff_n} <= 25'd0;
  end
endmodule

`default_nettype wire
