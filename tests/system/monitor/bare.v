// For a main() of the user's own, without --timing: the pins are the top module's ports.
module bare (
    input  wire csb,
    input  wire sk,
    input  wire data,
    output wire do_o,
    output wire do_oe
);
  gt9128a_monitor chip (.*);
endmodule
