`timescale 1ns / 1ps

// The floor on Icarus: the scenario's pin changes, and no checks.
module floor;
  `include "common.vh"
  localparam BURST = 8, LEAD_IN = 1000, POWER_ON_TIME = 10000, READ_DELAY = 90;
  localparam SHORT = 50, GAP = 100, STROBE = 500, HALF_PERIOD = 27777.778;
  localparam [7:0] SUPPLY_ON = 8'h25, DISPLAY_ON = 8'hAF, PAGE = 8'hB0, COLUMN_HIGH = 8'h10;

  reg por_n = 0, cs_n = 1, a0 = 0, rw = 1, e = 1, osc = 0;
  reg  [  7:0] d = 0;
  wire [  7:0] answer;
  wire [101:0] com;
  wire [383:0] seg;

  board board (por_n, cs_n, a0, rw, e, d, osc, answer, com, seg);

  integer bursts;
  reg digesting;
  reg [63:0] seed = 0, bytes, answers;
  reg [1:0] page;
  reg [3:0] column;  // in bursts
  reg [57:0] unused_bits;

  task write(input is_data, input [7:0] value);
    begin
      #(GAP + SHORT) d = value;
      if (a0 != is_data) #SHORT a0 = is_data;
      #SHORT cs_n = 0;
      #STROBE rw = 0;
      #STROBE rw = 1;
      #SHORT cs_n = 1;
    end
  endtask

  task read;
    begin
      if (a0) #(GAP + 2 * SHORT) cs_n = 0;
      else begin
        #(GAP + 2 * SHORT) a0 = 1;
        #SHORT cs_n = 0;
      end
      #STROBE e = 0;
      #READ_DELAY answers = {answer, answers[63:8]};
      #STROBE e = 1;
      #SHORT cs_n = 1;
    end
  endtask

  task go_to_place;
    begin
      write(0, PAGE + {6'b0, page});
      write(0, COLUMN_HIGH + {5'b0, column[3:1]});
      write(0, {4'b0, column[0], 3'd0});
    end
  endtask

  task burst;
    begin
      {unused_bits[57:6], column, unused_bits[5:0], page} = scramble(seed + GOLDEN_GAMMA);
      seed = seed + 2 * GOLDEN_GAMMA;
      bytes = scramble(seed);
      go_to_place;
      repeat (BURST) begin
        write(1, bytes[7:0]);
        bytes = bytes >> 8;
      end
      go_to_place;
      repeat (1 + BURST) read;
    end
  endtask

  initial #LEAD_IN forever #HALF_PERIOD osc = !osc;

  initial begin
    if (!$value$plusargs("length=%d", bursts)) bursts = 1;
    digesting = $test$plusargs("digest");
    #750 por_n = 1;
    #(LEAD_IN - 750 + POWER_ON_TIME) write(0, SUPPLY_ON);
    write(0, DISPLAY_ON);
    repeat (bursts) begin
      burst;
      if (digesting) begin
        fold(answers);
        fold(($time - LEAD_IN) * 1000);
        fold_words({282'b0, com}, 4);
        fold_words(seg, 12);
      end
    end
    $display("digest %h", digest);
    $finish;
  end
endmodule
