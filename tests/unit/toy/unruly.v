// The toy's ports, with whatever misbehaviour select_i asks for at the first rise of clk_i. It has
// no timescale of its own.
`default_nettype none

/* verilator lint_off DECLFILENAME */  // it stands in for toy.v
/* verilator lint_off SYNCASYNCNET */  // the loop that spins on purpose reads the reset
module toy (
    input  wire         por_n_i,
    input  wire         clk_i,
    input  wire [  1:0] d_i,
    input  wire         chain_i,
    input  wire         osc_i,
    input  wire         fast_i,
    input  wire [ 31:0] select_i,
    output reg          q_o,
    output wire         q_oe,
    output reg  [  3:0] rises_o,
    output reg  [ 92:0] a_o,    // never reset
    output wire [383:0] b_o
);
  localparam FINISH = 1, STOP = 2, FATAL = 3, SPIN = 4, DELAY = 5, SAMPLE = 6, ERROR = 7;

  reg spinning, ping;
  wire late;
  wire unused_inputs = chain_i | osc_i;

  // In the unit of that module's own timescale.
  slow_gate gate (.in(select_i == DELAY && d_i[1]), .out(late));

  assign q_oe = late;
  assign b_o = {1'bz, 351'b0, select_i};

  always @(ping or spinning) if (spinning && por_n_i) ping <= ping !== 1;

  always @(posedge fast_i or negedge por_n_i)
    if (!por_n_i) rises_o <= 0;
    else if (select_i == SAMPLE && d_i[0]) rises_o <= rises_o + 1;

  always @(posedge clk_i or negedge por_n_i)
    if (!por_n_i) begin
      spinning <= 0;
      q_o <= 0;
    end else begin
      $display("clocked with select %0d", select_i);
      a_o <= {a_o[91:0], d_i[0]};
      case (select_i)
        FINISH: $finish;
        STOP: $stop;
        FATAL: $fatal(1, "the toy is broken");
        ERROR: assert (d_i[0]) else $error("the toy is unwell");
        SPIN: spinning <= 1;
        DELAY: q_o <= #2.5 d_i[0];
        default: ;
      endcase
    end
endmodule
