`timescale 1ns / 1ps
`default_nettype none

// The board sa3086d at 320 x 240, wired as lcdcosim wires it. A pad that floats is pulled up.
module board (
    input  wire         por_n,
    input  wire [  3:0] d,
    input  wire         cl2,
    input  wire         cl1,
    input  wire         m,
    input  wire         dispoff_n,
    input  wire         flm,
    input  wire         dir,
    input  wire         serial,
    output wire [159:0] column_0,
    output wire [159:0] column_1,
    output wire [159:0] column_2,
    output wire [159:0] column_3,
    output wire [159:0] row_0,
    output wire [159:0] row_1,
    output wire [159:0] row_2
);
  localparam COLUMNS = 4, ROWS = 3;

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
          .por_n_i(por_n), .cs_i(1'b0), .ams_i(serial), .shl_i(dir),
          .cl1_i(cl1), .cl2_i(cl2), .m_i(m), .dispoffb_i(dispoff_n),
          .d1_sid_i(d0), .d2_dl_i(d1), .d3_dm_i(d2), .d4_dr_i(d3),
          .d2_dl_o(unused_dl), .d2_dl_oe(unused_dl_oe),
          .d4_dr_o(unused_dr), .d4_dr_oe(unused_dr_oe),
          .elb_i(elb_i), .elb_o(elb_o), .elb_oe(elb_oe),
          .erb_i(erb_i), .erb_o(erb_o), .erb_oe(erb_oe),
          .sc_o(sc)
      );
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
          .por_n_i(por_n), .cs_i(1'b1), .ams_i(1'b0), .shl_i(dir),
          .cl1_i(cl1), .cl2_i(1'b1), .m_i(m), .dispoffb_i(dispoff_n),
          .d1_sid_i(1'b1), .d2_dl_i(dl_i), .d3_dm_i(1'b1), .d4_dr_i(dr_i),
          .d2_dl_o(dl_o), .d2_dl_oe(dl_oe), .d4_dr_o(dr_o), .d4_dr_oe(dr_oe),
          .elb_i(1'b1), .elb_o(unused_elb), .elb_oe(unused_elb_oe),
          .erb_i(1'b1), .erb_o(unused_erb), .erb_oe(unused_erb_oe),
          .sc_o(sc)
      );
    end
  endgenerate

  wire [7:0] unused_chain_ends = {
    g_column[0].elb_o, g_column[0].elb_oe, g_column[COLUMNS-1].erb_o, g_column[COLUMNS-1].erb_oe,
    g_row[0].dl_o, g_row[0].dl_oe, g_row[ROWS-1].dr_o, g_row[ROWS-1].dr_oe
  };

  assign column_0 = g_column[0].sc;
  assign column_1 = g_column[1].sc;
  assign column_2 = g_column[2].sc;
  assign column_3 = g_column[3].sc;
  assign row_0    = g_row[0].sc;
  assign row_1    = g_row[1].sc;
  assign row_2    = g_row[2].sc;
endmodule

`default_nettype wire
