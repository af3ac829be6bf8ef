`default_nettype none

// MPU interface (section 3). Whichever bus is strapped, the chip sees one clock: at its rise, at
// most one of command_o, data_write_o and data_read_o says what has just been completed.
module a31w33128_bus (
    input  wire       por_n_i,
    input  wire       cs_n_i,
    input  wire       a0_i,
    input  wire       rw_i,
    input  wire       e_i,
    input  wire       ps_i,
    input  wire       c68_i,
    input  wire [7:0] d_i,
    output wire [7:0] d_o,
    output wire [7:0] d_oe,
    input  wire [7:0] reply_i,       // what a read would return now
    output wire       clk_o,
    output wire       command_o,
    output wire       data_write_o,
    output wire       data_read_o,
    output wire [7:0] byte_o
);
  // A parallel access takes its direction when it begins and acts when it ends (A11).
  // One that was under way at power-on has no direction.
  wire active = !cs_n_i && (c68_i ? e_i : !(rw_i && e_i));
  reg  begun_q;
  reg  read_q;

  always @(posedge active or negedge por_n_i) begin
    if (!por_n_i) begin
      begun_q <= 1'b0;
      read_q  <= 1'b0;
    end else begin
      begun_q <= 1'b1;
      read_q  <= rw_i;
    end
  end

  // Not derived from `active`, which would flash the drivers on as an 8080 write strobe ends.
  wire       driving = !cs_n_i && rw_i && e_i == c68_i;

  wire       sclk = d_i[1];
  wire       sdo;
  wire       serial_write;
  wire       serial_data_read;
  wire [7:0] serial_byte;

  a31w33128_serial u_serial (
      .idle_i     (cs_n_i || !por_n_i),
      .sclk_i     (sclk),
      .sdi_i      (d_i[0]),
      .a0_i       (a0_i),
      .rw_i       (rw_i),
      .reply_i    (reply_i),
      .sdo_o      (sdo),
      .write_o    (serial_write),
      .data_read_o(serial_data_read),
      .byte_o     (serial_byte)
  );

  wire write = ps_i ? begun_q && !read_q : serial_write;

  assign clk_o        = ps_i ? !active : sclk;
  assign command_o    = write && !a0_i;
  assign data_write_o = write && a0_i;
  assign data_read_o  = ps_i ? read_q && a0_i : serial_data_read;
  assign byte_o       = ps_i ? d_i : serial_byte;
  assign d_o          = {reply_i[7:3], ps_i ? reply_i[2] : sdo, reply_i[1:0]};
  assign d_oe         = ps_i ? {8{driving}} : {5'd0, !cs_n_i, 2'd0};
endmodule

`default_nettype wire
