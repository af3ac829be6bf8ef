`timescale 1ns / 1ps

// The floor on Icarus: the scenario's pin changes, and no checks.
module floor;
  `include "common.vh"
  localparam LINES = 240, CLOCKS = 80, STEP = 250, LINE_PERIOD = 59500, SETTLE = 1200;
  localparam LEAD_IN = 1000;
  localparam [63:0] EVEN_BITS = {32{2'b01}}, EVEN_PAIRS = {16{4'b0011}};

  reg por_n = 0, cl2 = 0, cl1 = 0, m = 0, dispoff_n = 1, flm = 0, dir = 0, serial = 0;
  reg [3:0] d = 0;
  wire [159:0] column_0, column_1, column_2, column_3, row_0, row_1, row_2;

  board board (
      por_n, d, cl2, cl1, m, dispoff_n, flm, dir, serial,
      column_0, column_1, column_2, column_3, row_0, row_1, row_2
  );

  integer frames, frame, line;
  reg [63:0] seed, pixels;
  time next_latch = 0;
  event line_sent;

  // The earliest pixel is the lowest bit of a random word, and goes on d3.
  function [63:0] mirror_nibbles(input [63:0] word);
    reg [63:0] pairs;
    begin
      pairs          = (word & EVEN_BITS) << 1 | word >> 1 & EVEN_BITS;
      mirror_nibbles = (pairs & EVEN_PAIRS) << 2 | pairs >> 2 & EVEN_PAIRS;
    end
  endfunction

  task latch;
    begin
      #STEP cl1 = 1;
      #STEP cl1 = 0;
    end
  endtask

  task power_up;
    begin
      #750 por_n = 1;
      #1500 dispoff_n = 0;
      #SETTLE latch;
      repeat (CLOCKS) begin
        #STEP cl2 = 1;
        #STEP cl2 = 0;
      end
      repeat (LINES) latch;
      #(STEP + 100000 + SETTLE) dispoff_n = 1;
    end
  endtask

  task send_line(input marker);
    begin
      if (flm != marker) #STEP flm = marker;
      repeat (CLOCKS / 16) begin
        seed   = seed + GOLDEN_GAMMA;
        pixels = mirror_nibbles(scramble(seed));
        repeat (16) begin
          #STEP {pixels[59:0], d} = pixels;
          cl2 = 1;
          #STEP cl2 = 0;
        end
      end
      if ($time < next_latch) #(next_latch - $time);
      next_latch = $time + LINE_PERIOD;
      latch;
      if (marker) #50 m = !m;
      ->line_sent;
    end
  endtask

  initial begin
    if (!$value$plusargs("length=%d", frames)) frames = 1;
    power_up;
    for (frame = 0; frame < frames; frame = frame + 1) begin
      seed = {32'b0, frame};
      for (line = 0; line < LINES; line = line + 1) send_line(line == 0);
      #SETTLE;
    end
    $display("digest %h", digest);
  end

  initial
    while ($test$plusargs("digest")) begin
      @line_sent #1 fold(($time - 1 - LEAD_IN) * 1000);
      fold_words({224'b0, column_0}, 5);
      fold_words({224'b0, column_1}, 5);
      fold_words({224'b0, column_2}, 5);
      fold_words({224'b0, column_3}, 5);
      fold_words({224'b0, row_0}, 5);
      fold_words({224'b0, row_1}, 5);
      fold_words({224'b0, row_2}, 5);
    end
endmodule
