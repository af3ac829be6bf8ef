// The random numbers and the digest, as common.h and common.py also make them.
localparam [63:0] GOLDEN_GAMMA = 64'h9E3779B97F4A7C15;

reg [63:0] digest = 0;

function [63:0] scramble(input [63:0] state);
  reg [63:0] word;
  begin
    word     = (state ^ state >> 30) * 64'hBF58476D1CE4E5B9;
    word     = (word ^ word >> 27) * 64'h94D049BB133111EB;
    scramble = word ^ word >> 31;
  end
endfunction

task fold(input [63:0] word);
  digest = scramble((digest ^ word) + GOLDEN_GAMMA);
endtask

task fold_words(input [383:0] words, input integer count);
  integer i;
  for (i = 0; i < count; i = i + 1) fold({32'b0, words[32*i+:32]});
endtask
