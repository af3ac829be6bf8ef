`default_nettype none

// Level selector: each pin follows the common or the segment table of section 7.2.1 (K11).
module sa3128_levels (
    input  wire [  3:0] du_i,
    input  wire         lr_i,
    input  wire         fr_i,
    input  wire         dispoff_n_i,
    input  wire [127:0] columns_i,
    input  wire [127:0] rows_i,
    output reg  [383:0] cs_o
);
  localparam [2:0] V0 = 3'd0, V1 = 3'd1, V2 = 3'd2, V3 = 3'd3, V4 = 3'd4, VSS = 3'd5;
  localparam [127:0] ALL = ~128'd0;

  wire [2:0] row_selected, row_unselected, column_on, column_off;
  wire [383:0] row_levels, column_levels;

  assign {row_selected, row_unselected, column_on, column_off} =
      !dispoff_n_i ? {4{VSS}} : fr_i ? {VSS, V1, V0, V2} : {V0, V4, VSS, V3};

  lcs_level_select #(
      .PINS  (128),
      .PLANES(3)
  ) u_rows (
      .active_i      (rows_i),
      .active_level_i(row_selected),
      .idle_level_i  (row_unselected),
      .levels_o      (row_levels)
  );

  lcs_level_select #(
      .PINS  (128),
      .PLANES(3)
  ) u_columns (
      .active_i      (columns_i),
      .active_level_i(column_on),
      .idle_level_i  (column_off),
      .levels_o      (column_levels)
  );

  // The rows take the end that has the EIO input (K9, K12).
  wire [  6:0] row_count = {du_i[2:0], 4'd0};
  wire [127:0] is_column = du_i[3] ? 128'd0 : lr_i ? ALL << row_count : ALL >> row_count;

  always @* cs_o = (column_levels & {3{is_column}}) | (row_levels & ~{3{is_column}});
endmodule

`default_nettype wire
