`timescale 1ns / 1ps

// The floor on Icarus: the scenario's pin changes, and no checks.
module floor #(
    parameter WIDTH  = 320,  // a multiple of 64
    parameter HEIGHT = 240
);
  `include "common.vh"
  localparam COLUMNS = (WIDTH + 79) / 80, ROWS = (HEIGHT + 79) / 80, CLOCKS = WIDTH / 4;
  localparam STEP = 250, SETTLE = 1200, LEAD_IN = 1000;
  // 70 frames a second, unless a line's clocks and latch take longer.
  localparam AT_70_HZ = 14_280_000 / HEIGHT, SHORTEST_LINE = 2 * STEP * CLOCKS + 8000;
  localparam [31:0] LINE_PERIOD = AT_70_HZ > SHORTEST_LINE ? AT_70_HZ : SHORTEST_LINE;
  localparam [63:0] EVEN_BITS = {32{2'b01}}, EVEN_PAIRS = {16{4'b0011}};

  reg por_n = 0, cl2 = 0, cl1 = 0, m = 0, dispoff_n = 1, flm = 0;
  reg [3:0] d = 0;
  wire [160*COLUMNS-1:0] unused_columns;
  wire [160*ROWS-1:0] unused_rows;

  board #(COLUMNS, ROWS, 0) board (por_n, d, cl2, cl1, m, dispoff_n, flm, unused_columns, unused_rows);

  integer frames, frame, line, chip;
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
      repeat (HEIGHT) latch;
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
      next_latch = $time + {32'b0, LINE_PERIOD};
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
      for (line = 0; line < HEIGHT; line = line + 1) send_line(line == 0);
      #SETTLE;
    end
    $display("digest %h", digest);
  end

  // Only for the digest: every chip's outputs are copied after a line, and then hashed.
  reg [159:0] outputs[0:COLUMNS+ROWS-1];
  genvar i;
  generate
    for (i = 0; i < COLUMNS; i = i + 1) begin : g_column
      initial while ($test$plusargs("digest")) @line_sent #1 outputs[i] = board.g_column[i].sc;
    end
    for (i = 0; i < ROWS; i = i + 1) begin : g_row
      initial while ($test$plusargs("digest")) @line_sent #1 outputs[COLUMNS+i] = board.g_row[i].sc;
    end
  endgenerate

  initial
    while ($test$plusargs("digest")) begin
      @line_sent #2 fold(($time - 2 - LEAD_IN) * 1000);
      for (chip = 0; chip < COLUMNS + ROWS; chip = chip + 1) fold_words({224'b0, outputs[chip]}, 5);
    end
endmodule
