`default_nettype none

// The three-wire bus, from synchronised pins. command_o and write_o last one clock.
module lcd_bus (
    input  wire        clk_i,
    input  wire        idle_i,
    input  wire        sk_rise_i,
    input  wire        sk_fall_i,
    input  wire        data_i,
    output wire        command_o,
    output wire  [7:0] code_o,
    output wire        write_o,
    output wire  [3:0] nibble_o,
    output logic [4:0] address_o,
    output wire  [1:0] bit_o,      // of the nibble at address_o
    input  wire        ram_bit_i,
    output logic       do_o,
    output logic       do_oe
);
  localparam logic [2:0] ID = 0, COMMAND = 1, WRITE_ADDRESS = 2, READ_ADDRESS = 3;
  localparam logic [2:0] WRITE = 4, READ = 5, IGNORE = 6;

  logic [2:0] state_q;
  logic [3:0] taken_q;  // bits of the present field
  logic [7:0] history_q;

  wire [8:0] field = {history_q, data_i};
  wire [3:0] last_bit = state_q == ID ? 2 : state_q == COMMAND ? 8 : state_q < WRITE ? 5 : 3;
  wire field_end = !idle_i && sk_rise_i && taken_q == last_bit;

  always_ff @(posedge clk_i) begin
    if (idle_i) begin
      state_q <= ID;
      taken_q <= '0;
      do_oe   <= 1'b0;
      do_o    <= 1'b0;
    end else if (sk_rise_i) begin
      history_q <= field[7:0];
      taken_q   <= field_end ? '0 : taken_q + 1'b1;
      if (field_end) begin
        case (state_q)
          ID: begin
            case (field[2:0])
              3'b100:  state_q <= COMMAND;
              3'b101:  state_q <= WRITE_ADDRESS;
              3'b110:  state_q <= READ_ADDRESS;
              default: state_q <= IGNORE;
            endcase
          end
          WRITE_ADDRESS, READ_ADDRESS: begin
            state_q   <= state_q == READ_ADDRESS ? READ : WRITE;
            address_o <= field[4:0];
          end
          WRITE, READ: address_o <= address_o + 1'b1;
          default: ;
        endcase
      end
    end else if (sk_fall_i && state_q == READ) begin
      do_oe <= 1'b1;
      do_o  <= ram_bit_i;
    end
  end

  assign command_o = field_end && state_q == COMMAND;
  assign code_o    = field[8:1];
  assign write_o   = field_end && state_q == WRITE;
  assign nibble_o  = {field[0], field[1], field[2], field[3]};
  assign bit_o     = taken_q[1:0];
endmodule

`default_nettype wire
