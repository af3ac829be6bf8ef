// A chip for testing the simulator bridges: two shift registers that fill the level ports, a
// cascade output that can float, and a count of oscillator rises.
`default_nettype none

module toy #(
    parameter A_PINS = 31,
    parameter B_PINS = 128
) (
    input  wire                por_n_i,
    input  wire                clk_i,
    input  wire [         1:0] d_i,
    input  wire                chain_i,
    input  wire                osc_i,
    output reg                 q_o,
    output wire                q_oe,
    output reg  [         3:0] rises_o,
    output reg  [3*A_PINS-1:0] a_o,
    output reg  [3*B_PINS-1:0] b_o
);
  assign q_oe = d_i[1];

  always @(posedge clk_i or negedge por_n_i)
    if (!por_n_i) begin
      q_o <= 0;
      a_o <= 0;
      b_o <= 0;
    end else begin
      q_o <= chain_i;
      a_o <= {a_o[3*A_PINS-2:0], d_i[0]};
      b_o <= {!d_i[0], b_o[3*B_PINS-1:1]};
    end

  always @(posedge osc_i or negedge por_n_i)
    if (!por_n_i) rises_o <= 0;
    else rises_o <= rises_o + 1;
endmodule
