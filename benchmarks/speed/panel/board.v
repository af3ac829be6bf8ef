`timescale 1ns / 1ps
`default_nettype none

// The board sa3086d with its straps tied. A pad that floats is pulled up.
// Each chip has 160 bits of `columns` or `rows`, the first chip the lowest. Joining them costs
// Icarus 4 %, so a Verilog bench, which can read each chip's `sc` in place, sets JOINED to 0.
module board #(
    parameter COLUMNS = 4,  // chips
    parameter ROWS    = 3,
    parameter JOINED  = 1
) (
    input  wire                   por_n,
    input  wire [            3:0] d,
    input  wire                   cl2,
    input  wire                   cl1,
    input  wire                   m,
    input  wire                   dispoff_n,
    input  wire                   flm,
    output wire [160*COLUMNS-1:0] columns,
    output wire [   160*ROWS-1:0] rows
);
  wire d0 = d[0], d1 = d[1], d2 = d[2], d3 = d[3];

  genvar i;
  generate
    for (i = 0; i < COLUMNS; i = i + 1) begin : g_column
      wire elb_i, elb_o, elb_oe, erb_i, erb_o, erb_oe;
      wire unused_dl, unused_dl_oe, unused_dr, unused_dr_oe;
      wire [159:0] sc;

      if (i == 0) assign elb_i = 1'b0;
      else assign elb_i = g_column[i-1].erb_oe ? g_column[i-1].erb_o : 1'b1;
      if (i == COLUMNS - 1) assign erb_i = 1'b0;
      else assign erb_i = g_column[i+1].elb_oe ? g_column[i+1].elb_o : 1'b1;

      sa3086d chip (
          .por_n_i(por_n), .cs_i(1'b0), .ams_i(1'b0), .shl_i(1'b0),
          .cl1_i(cl1), .cl2_i(cl2), .m_i(m), .dispoffb_i(dispoff_n),
          .d1_sid_i(d0), .d2_dl_i(d1), .d3_dm_i(d2), .d4_dr_i(d3),
          .d2_dl_o(unused_dl), .d2_dl_oe(unused_dl_oe),
          .d4_dr_o(unused_dr), .d4_dr_oe(unused_dr_oe),
          .elb_i(elb_i), .elb_o(elb_o), .elb_oe(elb_oe),
          .erb_i(erb_i), .erb_o(erb_o), .erb_oe(erb_oe),
          .sc_o(sc)
      );
      if (JOINED != 0) assign columns[160*i+:160] = sc;
      else assign columns[160*i+:160] = 160'b0;
    end

    for (i = 0; i < ROWS; i = i + 1) begin : g_row
      wire dl_i, dl_o, dl_oe, dr_i, dr_o, dr_oe;
      wire unused_elb, unused_elb_oe, unused_erb, unused_erb_oe;
      wire [159:0] sc;

      if (i == 0) assign dl_i = flm;
      else assign dl_i = g_row[i-1].dr_oe ? g_row[i-1].dr_o : 1'b1;
      if (i == ROWS - 1) assign dr_i = flm;
      else assign dr_i = g_row[i+1].dl_oe ? g_row[i+1].dl_o : 1'b1;

      sa3086d chip (
          .por_n_i(por_n), .cs_i(1'b1), .ams_i(1'b0), .shl_i(1'b0),
          .cl1_i(cl1), .cl2_i(1'b1), .m_i(m), .dispoffb_i(dispoff_n),
          .d1_sid_i(1'b1), .d2_dl_i(dl_i), .d3_dm_i(1'b1), .d4_dr_i(dr_i),
          .d2_dl_o(dl_o), .d2_dl_oe(dl_oe), .d4_dr_o(dr_o), .d4_dr_oe(dr_oe),
          .elb_i(1'b1), .elb_o(unused_elb), .elb_oe(unused_elb_oe),
          .erb_i(1'b1), .erb_o(unused_erb), .erb_oe(unused_erb_oe),
          .sc_o(sc)
      );
      if (JOINED != 0) assign rows[160*i+:160] = sc;
      else assign rows[160*i+:160] = 160'b0;
    end
  endgenerate

  wire [7:0] unused_chain_ends = {
    g_column[0].elb_o, g_column[0].elb_oe, g_column[COLUMNS-1].erb_o, g_column[COLUMNS-1].erb_oe,
    g_row[0].dl_o, g_row[0].dl_oe, g_row[ROWS-1].dr_o, g_row[ROWS-1].dr_oe
  };
endmodule

`default_nettype wire
