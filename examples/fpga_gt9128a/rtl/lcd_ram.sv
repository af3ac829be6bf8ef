`default_nettype none

// The display RAM as a block RAM with a write mask: one word for each common, so that the scan
// gets a whole row in one read. A nibble takes four clocks to write. Block RAM has no reset, so
// the same four clocks clear it after power-on.
module lcd_ram (
    input  wire         clk_i,
    input  wire         reset_i,
    input  wire         write_i,
    input  wire  [ 4:0] address_i,
    input  wire  [ 3:0] nibble_i,
    input  wire  [ 1:0] bit_i,
    output wire         bit_o,
    input  wire  [ 1:0] common_i,
    output logic [31:0] row_o
);
  (* ram_style = "block" *) logic [31:0] rows[4];

  logic [31:0] mask_q, bus_row_q;
  logic [3:0] nibble_q;
  logic [2:0] next_row_q;
  wire writing = !next_row_q[2];

  always_ff @(posedge clk_i) begin
    if (reset_i || write_i) begin
      next_row_q <= '0;
      mask_q     <= reset_i ? '1 : 32'd1 << address_i;
      nibble_q   <= reset_i ? '0 : nibble_i;
    end else if (writing) begin
      next_row_q <= next_row_q + 1'b1;
      nibble_q   <= nibble_q >> 1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (writing)
      for (int segment = 0; segment < 32; segment++)
      if (mask_q[segment]) rows[next_row_q[1:0]][segment] <= nibble_q[0];
    row_o     <= rows[common_i];
    bus_row_q <= rows[bit_i];
  end

  assign bit_o = bus_row_q[address_i];
endmodule

`default_nettype wire
