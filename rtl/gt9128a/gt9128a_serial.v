`default_nettype none

// The three-wire interface. command_o and write_o are high ahead of the SK rise that completes a
// command or a nibble, for the registers that share that edge.
module gt9128a_serial (
    input  wire       idle_i,     // G10
    input  wire       sk_i,
    input  wire       data_i,
    output wire       do_o,
    output wire       do_oe,
    output wire       command_o,
    output wire [7:0] code_o,
    output wire       write_o,
    output wire [4:0] address_o,
    output wire [3:0] nibble_o,
    input  wire [3:0] nibble_i
);
  localparam [2:0] ID_COMMAND = 3'b100, ID_WRITE = 3'b101, ID_READ = 3'b110;

  // With neither flag set the header is arriving: the ID, then the address.
  reg       commands_q;
  reg       nibbles_q;
  reg       writing_q;
  reg       reading_q;
  reg [3:0] count_q;  // bits of the header, command or nibble so far
  reg [7:0] shift_q;  // the last eight bits, the latest lowest
  reg [4:0] address_q;
  reg       do_q;
  reg       do_oe_q;

  wire in_header = !commands_q && !nibbles_q;
  wire ninth_bit = count_q[3];
  wire command_id = in_header && count_q[2:0] == 3'd2 && {shift_q[1:0], data_i} == ID_COMMAND;
  wire header_end = !commands_q && ninth_bit;
  wire nibble_end = nibbles_q && &count_q[1:0];

  always @(posedge sk_i or posedge idle_i) begin
    if (idle_i) begin
      commands_q <= 1'b0;
      nibbles_q  <= 1'b0;
      writing_q  <= 1'b0;
      reading_q  <= 1'b0;
      count_q    <= 4'd0;
    end else begin
      count_q <= command_id || ninth_bit || nibble_end ? 4'd0 : count_q + 4'd1;
      if (command_id) commands_q <= 1'b1;  // G9
      if (header_end) begin
        // Under any other ID the nibbles pass with no effect (G11).
        nibbles_q <= 1'b1;
        writing_q <= shift_q[7:5] == ID_WRITE;
        reading_q <= shift_q[7:5] == ID_READ;
      end
    end
  end

  always @(posedge sk_i) begin
    shift_q <= {shift_q[6:0], data_i};
    if (!nibbles_q) address_q <= {address_q[3:0], data_i};  // A5 drops out (G7)
    else if (nibble_end) address_q <= address_q + 5'd1;  // G6
  end

  // G3, G5
  always @(negedge sk_i) do_q <= nibble_i[count_q[1:0]];

  always @(negedge sk_i or posedge idle_i) begin
    if (idle_i) do_oe_q <= 1'b0;
    else do_oe_q <= reading_q;
  end

  assign do_o      = do_q;
  assign do_oe     = do_oe_q;
  assign command_o = commands_q && ninth_bit;  // G8
  assign code_o    = shift_q;
  assign write_o   = writing_q && &count_q[1:0];
  assign address_o = address_q;
  assign nibble_o  = {data_i, shift_q[0], shift_q[1], shift_q[2]};  // D0 came first (G1)
endmodule

`default_nettype wire
