`default_nettype none

// Holds the line on show, with the display modes applied as it is loaded (A20, A21, A23, A24, A26).
module a31w33128_line_latch (
    input  wire         osc_i,
    input  wire         load_i,
    input  wire         icon_step_i,
    input  wire [127:0] line_i,
    input  wire [127:0] icons_i,
    input  wire         display_on_i,
    input  wire         all_lit_i,
    input  wire         reverse_i,
    input  wire         adc_i,
    input  wire         icon_only_i,
    output wire [127:0] lit_o
);
  reg [127:0] pixels;
  reg [127:0] lit_q;

  function [127:0] mirrored(input [127:0] line);
    integer column;
    for (column = 0; column < 128; column = column + 1) mirrored[column] = line[127-column];
  endfunction

  always @* begin
    if (!display_on_i || (icon_only_i && !icon_step_i)) pixels = 128'd0;
    else if (all_lit_i) pixels = ~128'd0;
    else if (icon_step_i) pixels = icons_i;
    else pixels = reverse_i ? ~line_i : line_i;
  end

  always @(posedge osc_i) begin
    if (load_i) lit_q <= adc_i ? mirrored(pixels) : pixels;
  end

  assign lit_o = lit_q;
endmodule

`default_nettype wire
