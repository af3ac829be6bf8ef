`default_nettype none

// Display RAM of a four-backplane segment driver, kept as one row for each backplane.
// A word covers WORD_SEGMENTS adjacent pins: its bit 4*s + b is pin s of those, on backplane b.
// An address past the last word must not be written, and what it reads is undefined.
module lcs_segment_ram #(
    parameter SEGMENTS      = 32,
    parameter WORD_SEGMENTS = 1
) (
    input  wire                                      clk_i,
    input  wire                                      clear_n_i,
    input  wire                                      write_i,
    input  wire [$clog2(SEGMENTS/WORD_SEGMENTS)-1:0] address_i,
    input  wire [               4*WORD_SEGMENTS-1:0] word_i,
    output wire [               4*WORD_SEGMENTS-1:0] word_o,
    input  wire [                               1:0] backplane_i,
    output wire [                      SEGMENTS-1:0] row_o
);
  wire [SEGMENTS-1:0] rows[0:3];

  genvar b, s;
  generate
    for (b = 0; b < 4; b = b + 1) begin : g_backplane
      reg  [     SEGMENTS-1:0] row_q;
      wire [WORD_SEGMENTS-1:0] written;
      wire [WORD_SEGMENTS-1:0] stored = row_q[address_i*WORD_SEGMENTS+:WORD_SEGMENTS];

      for (s = 0; s < WORD_SEGMENTS; s = s + 1) begin : g_bit
        assign written[s]    = word_i[4*s+b];
        assign word_o[4*s+b] = stored[s];
      end

      always @(posedge clk_i or negedge clear_n_i) begin
        if (!clear_n_i) row_q <= {SEGMENTS{1'b0}};
        else if (write_i) row_q[address_i*WORD_SEGMENTS+:WORD_SEGMENTS] <= written;
      end

      assign rows[b] = row_q;
    end
  endgenerate

  assign row_o = rows[backplane_i];
endmodule

`default_nettype wire
