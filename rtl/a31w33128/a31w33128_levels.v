`default_nettype none

// Level selector: waveform B, which inverts once a frame (A19), or VSS everywhere when parked (A22).
module a31w33128_levels (
    input  wire         on_i,
    input  wire         odd_frame_i,
    input  wire [ 33:0] selected_i,
    input  wire [127:0] lit_i,
    output wire [101:0] com_o,
    output wire [383:0] seg_o
);
  localparam [2:0] VSS = 3'd0, V1 = 3'd1, V2 = 3'd2, V3 = 3'd3, V4 = 3'd4, V5 = 3'd5;

  wire [2:0] com_selected, com_unselected, seg_on, seg_off;

  assign {com_selected, com_unselected, seg_on, seg_off} =
      !on_i ? {4{VSS}} : odd_frame_i ? {V5, V1, VSS, V2} : {VSS, V4, V5, V3};

  lcs_level_select #(
      .PINS  (34),
      .PLANES(3)
  ) u_com (
      .active_i      (selected_i),
      .active_level_i(com_selected),
      .idle_level_i  (com_unselected),
      .levels_o      (com_o)
  );

  lcs_level_select #(
      .PINS  (128),
      .PLANES(3)
  ) u_seg (
      .active_i      (lit_i),
      .active_level_i(seg_on),
      .idle_level_i  (seg_off),
      .levels_o      (seg_o)
  );
endmodule

`default_nettype wire
