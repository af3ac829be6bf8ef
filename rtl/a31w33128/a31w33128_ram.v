`default_nettype none

// Dual-port display RAM (section 6): bytes for the MPU, whole lines for the scan.
//
// Bank b holds bit b of every graphic byte, that is, line b of each page. The banks have no reset.
// A page reads as zero until its first write, which fills the rest of it with zeros (A9).
module a31w33128_ram (
    input  wire         por_n_i,
    input  wire         clk_i,
    input  wire         write_i,
    input  wire [  3:0] page_i,
    input  wire [  6:0] column_i,
    input  wire [  7:0] byte_i,
    output wire [  7:0] byte_o,
    input  wire [  5:0] line_i,
    output wire [127:0] line_o,
    output wire [127:0] icons_o
);
  localparam [3:0] ICON_PAGE = 4'd8;

  reg  [  7:0] page_used_q;
  reg  [127:0] icons_q;
  wire [  7:0] graphic_byte;
  wire [127:0] bank_lines   [0:7];

  wire         graphic = !page_i[3];
  wire         icon = page_i == ICON_PAGE;
  wire [  2:0] bus_page = page_i[2:0];
  wire [  2:0] scan_page = line_i[5:3];

  function [127:0] with_pixel(input [127:0] line, input [6:0] column, input pixel);
    begin
      with_pixel         = line;
      with_pixel[column] = pixel;
    end
  endfunction

  genvar b;
  generate
    for (b = 0; b < 8; b = b + 1) begin : g_bank
      reg  [127:0] lines_q[0:7];
      wire [127:0] bus_line = page_used_q[bus_page] ? lines_q[bus_page] : 128'd0;

      always @(posedge clk_i) begin
        if (write_i && graphic) lines_q[bus_page] <= with_pixel(bus_line, column_i, byte_i[b]);
      end

      assign graphic_byte[b] = bus_line[column_i];
      assign bank_lines[b]   = lines_q[scan_page];
    end
  endgenerate

  always @(posedge clk_i or negedge por_n_i) begin
    if (!por_n_i) begin
      page_used_q <= 8'd0;
      icons_q     <= 128'd0;
    end else if (write_i) begin
      if (graphic) page_used_q <= page_used_q | (8'd1 << bus_page);
      if (icon) icons_q <= with_pixel(icons_q, column_i, byte_i[0]);
    end
  end

  assign byte_o  = graphic ? graphic_byte : {7'd0, icon && icons_q[column_i]};  // A2, A3
  assign line_o  = page_used_q[scan_page] ? bank_lines[line_i[2:0]] : 128'd0;
  assign icons_o = icons_q;
endmodule

`default_nettype wire
