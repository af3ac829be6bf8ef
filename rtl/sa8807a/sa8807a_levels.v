`default_nettype none

// Level selector: a type A waveform at 1/3 bias (S17, S19), or VSS everywhere in reset (S16).
module sa8807a_levels (
    input  wire        on_i,
    input  wire        second_half_i,
    input  wire [ 1:0] backplane_i,
    input  wire [23:0] row_i,
    output wire [ 7:0] vr_o,
    output wire [47:0] vs_o
);
  localparam [1:0] VSS = 2'd0, THIRD = 2'd1, TWO_THIRDS = 2'd2, VDD = 2'd3;

  wire [1:0] vr_selected, vr_unselected, vs_on, vs_off;

  assign {vr_selected, vr_unselected, vs_on, vs_off} = !on_i ? {4{VSS}} :
      second_half_i ? {VSS, TWO_THIRDS, VDD, THIRD} : {VDD, THIRD, VSS, TWO_THIRDS};

  lcs_level_select #(
      .PINS  (4),
      .PLANES(2)
  ) u_vr (
      .active_i      (4'b0001 << backplane_i),
      .active_level_i(vr_selected),
      .idle_level_i  (vr_unselected),
      .levels_o      (vr_o)
  );

  lcs_level_select #(
      .PINS  (24),
      .PLANES(2)
  ) u_vs (
      .active_i      (row_i),
      .active_level_i(vs_on),
      .idle_level_i  (vs_off),
      .levels_o      (vs_o)
  );
endmodule

`default_nettype wire
