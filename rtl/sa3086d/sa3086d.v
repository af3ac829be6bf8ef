`default_nettype none

// SA3086D: 80-output STN driver, for columns (CS low) or for rows (CS high).
//
// sc_o is two bit planes: plane p is sc_o[p*80 +: 80], SC1 lowest.
//   code   0    1     2     3
//   level  V0   V12   V34   V5
//
// por_n_i stands for the capacitor on a row driver's CL2 (B16). A column driver is undefined until
// it has had a CL1 pulse and a whole line (B20).
module sa3086d #(
    parameter DISPOFF_CLEARS = 0  // 1: DISPOFFB low also clears the output register (B13)
) (
    input  wire         por_n_i,
    input  wire         cs_i,
    input  wire         ams_i,
    input  wire         shl_i,
    input  wire         cl1_i,
    input  wire         cl2_i,
    input  wire         m_i,
    input  wire         dispoffb_i,
    input  wire         d1_sid_i,
    input  wire         d2_dl_i,
    input  wire         d3_dm_i,
    input  wire         d4_dr_i,
    input  wire         elb_i,
    input  wire         erb_i,
    output wire         d2_dl_o,
    output wire         d2_dl_oe,
    output wire         d4_dr_o,
    output wire         d4_dr_oe,
    output wire         elb_o,
    output wire         elb_oe,
    output wire         erb_o,
    output wire         erb_oe,
    output wire [159:0] sc_o
);
  wire        enable_out_n;
  wire [79:0] line;
  wire [79:0] data;

  sa3086d_input_register u_input_register (
      .cl1_i     (cl1_i),
      .cl2_i     (cl2_i),
      .serial_i  (ams_i),
      .shl_i     (shl_i),
      .d1_i      (d1_sid_i),
      .d2_i      (d2_dl_i),
      .d3_i      (d3_dm_i),
      .d4_i      (d4_dr_i),
      .enable_n_i(shl_i ? elb_i : erb_i),
      .enable_n_o(enable_out_n),
      .line_o    (line)
  );

  sa3086d_output_register u_output_register (
      .cl1_i    (cl1_i),
      .clear_n_i(DISPOFF_CLEARS != 0 ? por_n_i && dispoffb_i : por_n_i),
      .common_i (cs_i),
      .dual_i   (ams_i),
      .shl_i    (shl_i),
      .dl_i     (d2_dl_i),
      .dm_i     (d3_dm_i),
      .dr_i     (d4_dr_i),
      .line_i   (line),
      .data_o   (data)
  );

  sa3086d_levels u_levels (
      .common_i  (cs_i),
      .m_i       (m_i),
      .dispoffb_i(dispoffb_i),
      .data_i    (data),
      .sc_o      (sc_o)
  );

  // Pin directions: Note 4 for the data pins, "Power Down Function" for the enable pins.
  assign d2_dl_o  = data[0];
  assign d2_dl_oe = cs_i && shl_i;
  assign d4_dr_o  = data[79];
  assign d4_dr_oe = cs_i && !shl_i;
  assign elb_o    = enable_out_n;
  assign elb_oe   = !cs_i && !shl_i;
  assign erb_o    = enable_out_n;
  assign erb_oe   = !cs_i && shl_i;
endmodule

`default_nettype wire
