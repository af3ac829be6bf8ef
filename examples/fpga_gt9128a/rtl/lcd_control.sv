`default_nettype none

// The settings, and the dividers that count the oscillator. The outputs are one clock behind them,
// as the RAM's row is.
module lcd_control (
    input  wire        clk_i,
    input  wire        reset_i,
    input  wire        tick_i,         // the oscillator rose
    input  wire        command_i,
    input  wire  [7:0] code_i,
    output logic [1:0] common_o,       // without that delay: it addresses the RAM
    output logic       driving_o,
    output logic       half_bias_o,
    output logic       second_half_o,
    output logic [3:0] selected_o,
    output logic       tout_o,
    output logic       bz_o,
    output logic       bzb_o
);
  logic running_q, lcd_q, half_bias_q, tone_q, beeper_q, low_pitch_q, timer_q, narrow_q;
  logic [1:0] last_common_q;
  logic [2:0] rate_q;
  logic [9:0] slot_time_q;
  logic [18:0] time_base_q;

  always_ff @(posedge clk_i) begin
    if (tick_i && running_q) begin
      slot_time_q <= slot_time_q + 1'b1;
      time_base_q <= time_base_q + 1'b1;
      if (&slot_time_q) common_o <= common_o < last_common_q ? common_o + 1'b1 : '0;
    end

    if (command_i) begin
      case (code_i)
        8'h84, 8'h86: {running_q, lcd_q} <= '0;
        8'h88, 8'h8A, 8'h94, 8'h96: running_q <= 1'b1;
        8'hA0, 8'hA2: {last_common_q, half_bias_q} <= {2'd1, code_i[1]};
        8'hA4, 8'hA6: {last_common_q, half_bias_q} <= {2'd2, code_i[1]};
        8'hA8, 8'hAA: {last_common_q, half_bias_q} <= {2'd3, code_i[1]};
        8'hAD, 8'hAF: lcd_q <= code_i[1];
        8'hB0, 8'hB2: tone_q <= code_i[1];
        8'hB4, 8'hB6: low_pitch_q <= code_i[1];
        8'hB8, 8'hBA, 8'hBC, 8'hBE: beeper_q <= !code_i[1];
        8'hC0, 8'hC1, 8'hC2, 8'hC3, 8'hC4, 8'hC5, 8'hC6, 8'hC7: rate_q <= code_i[2:0];
        8'hC8, 8'hC9: timer_q <= code_i[0];
        8'hCB: time_base_q <= '0;
        8'hCC, 8'hCD, 8'hCE, 8'hCF: narrow_q <= code_i[1];
        default: ;
      endcase
    end

    if (reset_i) begin
      {running_q, lcd_q, half_bias_q, tone_q, low_pitch_q, timer_q, narrow_q} <= '0;
      {slot_time_q, time_base_q, common_o} <= '0;
      beeper_q <= 1'b1;
      last_common_q <= 2'd3;
      rate_q <= 3'd1;
    end
  end

  // Each slow rate is twice the one before, so it moves the window one bit down the time base.
  wire [6:0] in_128ths = time_base_q[5'd12-5'(rate_q)+:7];
  wire slow_wave = narrow_q ? in_128ths == 7'd127 : in_128ths >= 7'd64;
  wire wave = rate_q == 3'd7 ? time_base_q[2] : rate_q == 3'd6 ? time_base_q[3] : slow_wave;
  wire sounding = running_q && tone_q && beeper_q;
  wire pitch = low_pitch_q ? slot_time_q[6] : slot_time_q[5];

  always_ff @(posedge clk_i) begin
    driving_o     <= running_q && lcd_q;
    half_bias_o   <= half_bias_q;
    second_half_o <= slot_time_q[9];
    selected_o    <= common_o > last_common_q ? '0 : 4'd1 << common_o;
    tout_o        <= running_q && timer_q && wave;
    bz_o          <= sounding && pitch;
    bzb_o         <= sounding && !pitch;
  end
endmodule

`default_nettype wire
