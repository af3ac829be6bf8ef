// Reads address 0 of one SA8807A, and never selects the other. The test supplies SECOND.
`timescale 1ns/1ns
module spi;
  reg ce = 0, sck = 1, mosi = 0;
  wire miso_oe, unused_miso, unused_second_miso, unused_second_oe;
  time fell;
  integer i;
  sa8807a_monitor #(.WAVES(1), .PICTURE("a.png")) first (
      .ce(ce), .sck(sck), .mosi(mosi), .res_n(1'b1), .end_n(1'b0), .m3(1'b0),
      .miso_o(unused_miso), .miso_oe(miso_oe));
  sa8807a_monitor #(.OUT("other"), .PICTURE(`SECOND)) second (
      .ce(1'b0), .sck(sck), .mosi(mosi), .res_n(1'b1), .end_n(1'b0), .m3(1'b0),
      .miso_o(unused_second_miso), .miso_oe(unused_second_oe));
  always @(posedge miso_oe) $display("saw MISO after %0d ns", $time - fell);
  initial begin
    #1000 ce = 1;
    for (i = 15; i >= 0; i = i - 1) begin
      #500 sck = 0;
      fell = $time;
      #500 sck = 1;
    end
    #500 ce = 0;
    #50_000_000;
  end
endmodule
