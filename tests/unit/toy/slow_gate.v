// Repeats its input 1.25 us later.
`timescale 1us / 1ns

module slow_gate (
    input  wire in,
    output reg  out
);
  initial out = 0;
  always @(posedge in) #1.25 out <= 1;
endmodule
