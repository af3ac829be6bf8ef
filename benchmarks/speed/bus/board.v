`timescale 1ns / 1ps
`default_nettype none

// The board a31w33128 with a parallel bus, wired as lcdcosim wires it.
module board (
    input  wire         por_n,
    input  wire         cs_n,
    input  wire         a0,
    input  wire         rw,
    input  wire         e,
    input  wire [  7:0] d,
    input  wire         ps,
    input  wire         c68,
    input  wire         fnc1,
    input  wire         fnc2,
    input  wire         osc,
    output wire [  7:0] answer,
    output wire [101:0] com,
    output wire [383:0] seg
);
  wire [7:0] unused_oe;
  wire unused_booster, unused_regulator, unused_follower, unused_clock;
  wire [1:0] unused_bias;
  wire [3:0] unused_contrast;
  wire unused_tempco;

  a31w33128 chip (
      .por_n_i(por_n), .cs_n_i(cs_n), .a0_i(a0), .rw_i(rw), .e_i(e), .d_i(d),
      .ps_i(ps), .c68_i(c68), .fnc1_i(fnc1), .fnc2_i(fnc2), .osc_i(osc),
      .d_o(answer), .d_oe(unused_oe), .com_o(com), .seg_o(seg),
      .booster_on_o(unused_booster), .regulator_on_o(unused_regulator),
      .follower_on_o(unused_follower), .boost_clk_o(unused_clock),
      .bias_o(unused_bias), .contrast_o(unused_contrast), .tempco_o(unused_tempco)
  );
endmodule

`default_nettype wire
