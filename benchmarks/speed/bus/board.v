`timescale 1ns / 1ps
`default_nettype none

// The board a31w33128 with its straps tied for the 8080 bus.
module board (
    input  wire         por_n,
    input  wire         cs_n,
    input  wire         a0,
    input  wire         rw,
    input  wire         e,
    input  wire [  7:0] d,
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
      .ps_i(1'b1), .c68_i(1'b0), .fnc1_i(1'b0), .fnc2_i(1'b0), .osc_i(osc),
      .d_o(answer), .d_oe(unused_oe), .com_o(com), .seg_o(seg),
      .booster_on_o(unused_booster), .regulator_on_o(unused_regulator),
      .follower_on_o(unused_follower), .boost_clk_o(unused_clock),
      .bias_o(unused_bias), .contrast_o(unused_contrast), .tempco_o(unused_tempco)
  );
endmodule

`default_nettype wire
