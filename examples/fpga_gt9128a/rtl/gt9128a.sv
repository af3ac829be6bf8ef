`include "lcd_defines.svh"
`default_nettype none

// A GT9128A for an FPGA. Every flip-flop takes clk_i, which samples the bus and the oscillator.
// Its period must be under 100 ns, the shortest setup time of the bus.
//
// The slowest path, from a written nibble to a SEG pin, takes up to
// SYNC_STAGES + 7 + EXTRA_LATENCY clocks.
module gt9128a #(
    parameter int EXTRA_LATENCY = 0  // more registers on every output
) (
    input  wire        clk_i,
    input  wire        por_n_i,
    input  wire        csb_i,
    input  wire        sk_i,
    input  wire        data_i,
    input  wire        osc_i,
    output wire        do_o,
    output wire        do_oe,
    output wire        tout_o,
    output wire        bz_o,
    output wire        bzb_o,
    output wire [11:0] com_o,
    output wire [95:0] seg_o
);
  logic [1:0] reset_q;
  always_ff @(posedge clk_i) reset_q <= {reset_q[0], !por_n_i};
  wire reset = reset_q[1];

  wire csb, sk, data, osc;
  lcd_pipeline #(
      .WIDTH (4),
      .STAGES(`SYNC_STAGES)
  ) u_synchroniser (
      .clk_i,
      .reset_i(1'b0),
      .word_i ({csb_i, sk_i, data_i, osc_i}),
      .word_o ({csb, sk, data, osc})
  );

  logic sk_before_q, osc_before_q;
  always_ff @(posedge clk_i) {sk_before_q, osc_before_q} <= {sk, osc};

  wire command, write, ram_bit, answer, answering;
  wire [7:0] code;
  wire [4:0] address;
  wire [3:0] nibble;
  wire [1:0] nibble_bit;
  lcd_bus u_bus (
      .clk_i,
      .idle_i   (csb || reset),
      .sk_rise_i(sk && !sk_before_q),
      .sk_fall_i(!sk && sk_before_q),
      .data_i   (data),
      .command_o(command),
      .code_o   (code),
      .write_o  (write),
      .nibble_o (nibble),
      .address_o(address),
      .bit_o    (nibble_bit),
      .ram_bit_i(ram_bit),
      .do_o     (answer),
      .do_oe    (answering)
  );

  wire driving, half_bias, second_half, tout, bz, bzb;
  wire [1:0] common;
  wire [3:0] selected;
  lcd_control u_control (
      .clk_i,
      .reset_i      (reset),
      .tick_i       (osc && !osc_before_q),
      .command_i    (command),
      .code_i       (code),
      .common_o     (common),
      .driving_o    (driving),
      .half_bias_o  (half_bias),
      .second_half_o(second_half),
      .selected_o   (selected),
      .tout_o       (tout),
      .bz_o         (bz),
      .bzb_o        (bzb)
  );

  wire [31:0] lit;
  lcd_ram u_ram (
      .clk_i,
      .reset_i  (reset),
      .write_i  (write),
      .address_i(address),
      .nibble_i (nibble),
      .bit_i    (nibble_bit),
      .bit_o    (ram_bit),
      .common_i (common),
      .row_o    (lit)
  );

  // Levels are sixths of VLCD. The second half of a slot mirrors the first.
  wire [2:0] com_on = second_half ? 3'd0 : 3'd6;
  wire [2:0] com_off = half_bias ? 3'd3 : second_half ? 3'd4 : 3'd2;
  wire [2:0] seg_on = 3'd6 - com_on;
  wire [2:0] seg_off = half_bias ? com_on : 3'd6 - com_off;
  wire [11:0] com;
  wire [95:0] seg;
  for (genvar p = 0; p < 3; p++) begin : plane
    assign com[4*p+:4] = driving ? selected & {4{com_on[p]}} | ~selected & {4{com_off[p]}} : '0;
    assign seg[32*p+:32] = driving ? lit & {32{seg_on[p]}} | ~lit & {32{seg_off[p]}} : '0;
  end

  lcd_pipeline #(
      .WIDTH (113),
      .STAGES(1 + EXTRA_LATENCY)
  ) u_outputs (
      .clk_i,
      .reset_i(reset),
      .word_i ({answer, answering, tout, bz, bzb, com, seg}),
      .word_o ({do_o, do_oe, tout_o, bz_o, bzb_o, com_o, seg_o})
  );
endmodule

`default_nettype wire
