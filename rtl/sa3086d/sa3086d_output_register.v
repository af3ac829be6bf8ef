`default_nettype none

// The 80 bits behind the outputs: a line latch for columns, a shift register for rows (B11).
// In dual mode DM takes the place of the bit that would cross the middle (B12).
module sa3086d_output_register (
    input  wire        cl1_i,
    input  wire        clear_n_i,
    input  wire        common_i,
    input  wire        dual_i,
    input  wire        shl_i,
    input  wire        dl_i,
    input  wire        dm_i,
    input  wire        dr_i,
    input  wire [79:0] line_i,
    output wire [79:0] data_o
);
  reg [79:0] data_q;

  always @(negedge cl1_i or negedge clear_n_i) begin
    if (!clear_n_i) data_q <= 80'd0;
    else if (!common_i) data_q <= line_i;
    else if (shl_i) data_q <= {dr_i, data_q[79:41], dual_i ? dm_i : data_q[40], data_q[39:1]};
    else data_q <= {data_q[78:40], dual_i ? dm_i : data_q[39], data_q[38:0], dl_i};
  end

  assign data_o = data_q;
endmodule

`default_nettype wire
