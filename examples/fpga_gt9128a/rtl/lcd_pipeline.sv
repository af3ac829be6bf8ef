`default_nettype none

// Delays a word by whole clocks. It is the input synchroniser, and the output register.
module lcd_pipeline #(
    parameter int WIDTH  = 1,
    parameter int STAGES = 1
) (
    input  wire             clk_i,
    input  wire             reset_i,
    input  wire [WIDTH-1:0] word_i,
    output wire [WIDTH-1:0] word_o
);
  for (genvar i = 0; i < STAGES; i++) begin : stage
    logic [WIDTH-1:0] word_q;
    if (i == 0) begin : first
      always_ff @(posedge clk_i) word_q <= reset_i ? '0 : word_i;
    end else begin : later
      always_ff @(posedge clk_i) word_q <= reset_i ? '0 : stage[i-1].word_q;
    end
  end

  assign word_o = stage[STAGES-1].word_q;
endmodule

`default_nettype wire
