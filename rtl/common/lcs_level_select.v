`default_nettype none

// Gives each LCD pin one of two level codes, as bit planes: plane p is levels_o[p*PINS +: PINS].
// When both codes are the same, the result is defined even if active_i is not.
module lcs_level_select #(
    parameter PINS   = 1,
    parameter PLANES = 1
) (
    input  wire [       PINS-1:0] active_i,
    input  wire [     PLANES-1:0] active_level_i,
    input  wire [     PLANES-1:0] idle_level_i,
    output reg  [PLANES*PINS-1:0] levels_o
);
  localparam [PINS-1:0] NONE = 0;
  localparam [PINS-1:0] ALL = ~NONE;

  // Procedural, because Icarus evaluates wide continuous logic a bit at a time.
  integer plane;
  always @* begin
    for (plane = 0; plane < PLANES; plane = plane + 1) begin
      levels_o[plane*PINS+:PINS] = active_level_i[plane] ?
          (idle_level_i[plane] ? ALL : active_i) : (idle_level_i[plane] ? ~active_i : NONE);
    end
  end
endmodule

`default_nettype wire
