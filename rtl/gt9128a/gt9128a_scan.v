`default_nettype none

// Divides the system clock into COM slots of 1024 clocks (G19, G20), and into the tone (G23).
module gt9128a_scan (
    input  wire       por_n_i,
    input  wire       osc_i,
    input  wire       osc_on_i,
    input  wire [1:0] last_slot_i,
    input  wire       tone_2k_i,
    output wire [1:0] slot_o,
    output wire       second_half_o,
    output wire [3:0] selected_o,
    output wire       tone_o
);
  reg [9:0] prescaler_q;
  reg [1:0] slot_q;

  always @(posedge osc_i or negedge por_n_i) begin
    if (!por_n_i) begin
      prescaler_q <= 10'd0;
      slot_q      <= 2'd0;
    end else if (osc_on_i) begin
      prescaler_q <= prescaler_q + 10'd1;
      if (prescaler_q == 10'h3FF) slot_q <= slot_q >= last_slot_i ? 2'd0 : slot_q + 2'd1;
    end
  end

  wire [1:0] tones = prescaler_q[6:5];

  assign slot_o        = slot_q;
  assign second_half_o = prescaler_q[9];
  // A change of duty can leave the slot past the last common.
  assign selected_o    = slot_q <= last_slot_i ? 4'b0001 << slot_q : 4'b0000;
  assign tone_o        = tones[tone_2k_i];
endmodule

`default_nettype wire
