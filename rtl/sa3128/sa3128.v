`default_nettype none

// SA3128: 128-output STN driver. DU makes its pins columns, rows, or some of each (K9).
//
// cs_o is three bit planes: plane p is cs_o[p*128 +: 128], CS0 lowest.
//   code   0    1    2    3    4    5
//   level  V0   V1   V2   V3   V4   VSS
//
// There is no power-on reset. DISPOFF low clears the line latch and the row register, and the first
// LP1 pulse clears the counter (K21).
module sa3128 (
    input  wire [  3:0] du_i,
    input  wire         lr_i,
    input  wire         ps_i,
    input  wire         xck_i,
    input  wire         lp1_i,
    input  wire         lp2_i,
    input  wire         fr_i,
    input  wire         dispoff_n_i,
    input  wire [  3:0] di_i,
    input  wire         eio1_i,
    input  wire         eio2_i,
    output wire         eio1_o,
    output wire         eio1_oe,
    output wire         eio2_o,
    output wire         eio2_oe,
    output wire [383:0] cs_o
);
  wire         accept;
  wire [  6:0] position;
  wire         enable_out_n;
  wire [127:0] columns;
  wire [127:0] rows;

  sa3128_counter u_counter (
      .xck_i       (xck_i),
      .lp1_i       (lp1_i),
      .parallel_i  (ps_i),
      .row_groups_i(du_i[2:0]),
      .enable_n_i  (lr_i ? eio1_i : eio2_i),
      .enable_n_o  (enable_out_n),
      .accept_o    (accept),
      .position_o  (position)
  );

  sa3128_columns u_columns (
      .xck_i      (xck_i),
      .lp1_i      (lp1_i),
      .dispoff_n_i(dispoff_n_i),
      .lr_i       (lr_i),
      .parallel_i (ps_i),
      .accept_i   (accept),
      .position_i (position),
      .di_i       (di_i),
      .line_o     (columns)
  );

  sa3128_rows u_rows (
      .lp2_i      (lp2_i),
      .dispoff_n_i(dispoff_n_i),
      .lr_i       (lr_i),
      .eio1_i     (eio1_i),
      .eio2_i     (eio2_i),
      .rows_o     (rows)
  );

  sa3128_levels u_levels (
      .du_i       (du_i),
      .lr_i       (lr_i),
      .fr_i       (fr_i),
      .dispoff_n_i(dispoff_n_i),
      .columns_i  (columns),
      .rows_i     (rows),
      .cs_o       (cs_o)
  );

  // Only a chip that is all rows passes them on (K13); any other gives the column enable (K10).
  assign eio1_o  = du_i[3] ? rows[0] : enable_out_n;
  assign eio1_oe = !lr_i;
  assign eio2_o  = du_i[3] ? rows[127] : enable_out_n;
  assign eio2_oe = lr_i;
endmodule

`default_nettype wire
