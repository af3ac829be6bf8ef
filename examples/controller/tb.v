`timescale 1ns / 1ps
`default_nettype none

// An ordinary testbench. Only the last instance has to do with lcdcosim.
module tb #(
    parameter FIXED = 0
);
  reg clk = 1'b0, reset = 1'b1;
  initial forever #125 clk = !clk;

  initial begin
    #2000 reset = 1'b0;
    repeat (30) #1_000_000;  // two frames
    $finish;
  end

  // The frame buffer holds a border around a chequerboard of 16 x 16 squares.
  wire [6:0] column;
  wire [7:0] row;
  wire border = row < 8'd4 || row >= 8'd236 || column == 7'd0 || column == 7'd79;
  wire [3:0] pixels = {4{border || column[2] != row[4]}};

  wire [3:0] d;
  wire cl2, cl1, flm, m, dispoff_n;

  stn_controller #(
      .FIXED(FIXED)
  ) controller (
      .clk(clk),
      .reset(reset),
      .column(column),
      .row(row),
      .pixels(pixels),
      .d(d),
      .cl2(cl2),
      .cl1(cl1),
      .flm(flm),
      .m(m),
      .dispoff_n(dispoff_n)
  );

  sa3086d_monitor #(
      .SETTINGS("width=320 height=240"),
      .PICTURE ("panel.png")
  ) panel (
      .d(d),
      .cl2(cl2),
      .cl1(cl1),
      .flm(flm),
      .m(m),
      .dispoff_n(dispoff_n),
      .lcd_power(1'b1)
  );
endmodule

`default_nettype wire
