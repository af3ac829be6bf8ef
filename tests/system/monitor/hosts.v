// Two hosts, each with its monitor: a three-wire bus to a GT9128A, and an 8080 bus to an A31W33128.
// +fault=NAME makes one misbehave. The test supplies the timescale, and US, a microsecond in it.
`ifndef TICK
`define TICK ""
`endif
`ifndef ALLOW
`define ALLOW ""
`endif

module hosts;
  reg [8*16-1:0] fault;
  reg csb, sk, data, late_data;
  wire do_o, do_oe;
  reg [3:0] nibble;
  realtime fell, strobed;
  integer i;

  gt9128a_monitor #(.PICTURE("small.pbm"), .TICK(`TICK), .ALLOW(`ALLOW)) segments (
      .csb(csb), .sk(sk), .data(data), .do_o(do_o), .do_oe(do_oe));

  task shift(input [31:0] bits, input integer count);
    for (i = count - 1; i >= 0; i = i - 1) begin
      #(3 * `US) sk = 0;
      fell = $realtime;
      if (fault == "data_first") begin
        #(3 * `US) data = bits[i];
        sk = 1;
      end else if (fault == "clock_first") begin
        #(3 * `US) sk = 1;
        late_data = bits[i];
      end else begin
        #(1 * `US) data = bits[i];
        if (fault != "short_clock") #(1 * `US);
        #(`US / 2) sk = 1;
      end
      nibble = {do_o, nibble[3:1]};
    end
  endtask

  // It reaches the pin some deltas after the clock does.
  always @(late_data) if (fault == "clock_first") data <= late_data;

  task frame(input [31:0] bits, input integer count);
    begin
      #(2 * `US) csb = 0;
      shift(bits, count);
      #(2 * `US) csb = 1;
    end
  endtask

  always @(posedge do_oe) $display("saw DO after %0.0f ns", ($realtime - fell) * 1000 / `US);

  reg cs_n, a0, wr_n, rd_n, driving;
  reg [7:0] d, byte_read;
  wire [7:0] d_o;
  wire d_oe;

  a31w33128_monitor #(.SETTINGS("vdd=3"), .TICK(`TICK)) dots (
      .cs_n(cs_n), .a0(a0), .rw(wr_n), .e(rd_n), .d(d), .d_driven(driving), .d_o(d_o), .d_oe(d_oe));

  task access(input is_data, input is_read, input [7:0] value);
    begin
      #(`US) {cs_n, a0, d} = {1'b0, is_data, value};
      driving = is_read ? fault == "contention" : fault != "undriven";
      #(`US) {wr_n, rd_n} = {is_read, !is_read};
      strobed = $realtime;
      #(`US) byte_read = d_o;
      {wr_n, rd_n} = 2'b11;
      #(`US) cs_n = 1;
    end
  endtask

  always @(posedge d_oe) $display("saw D after %0.0f ns", ($realtime - strobed) * 1000 / `US);

  initial begin
    if (!$value$plusargs("fault=%s", fault)) fault = "none";
`ifndef VERILATOR
    #(`US);  // Until now every pin is X, as before a reset.
`endif
    {csb, sk, data, late_data} = 4'b1111;
    {cs_n, a0, wr_n, rd_n, driving, d} = {5'b10110, 8'h00};
`ifdef VERILATOR
    #(`US);
`endif

    access(0, 0, 8'hB0);
    access(1, 0, 8'hA6);
    access(0, 0, 8'h00);
    access(1, 1, 8'h00);
    access(1, 1, 8'h00);
    $display("saw byte %h", byte_read);

    repeat (5000) #(`US);  // past 2^32 ps
    if (fault != "silent") begin
      frame({11'b0, 3'b100, 9'h110, 9'h15E}, 21);  // OSC ENABLE, LCD ON
      frame({19'b0, 3'b101, 6'd2, fault == "x_data" ? 4'b1x11 : 4'b1011}, 13);
      frame({19'b0, 3'b110, 6'd2, 4'b0000}, 13);
      $display("saw nibble %h", nibble);
    end
    #(2 * `US);
`ifndef VERILATOR
    if (fault == "x_unheeded") {sk, data, wr_n, a0, d} = 12'bx;
    if (fault == "x_select") csb = 1'bx;
    if (fault == "z_select") csb = 1'bz;
    if (fault == "x_clock") {csb, sk} = 2'b0x;
`endif
    #(2 * `US);
    if (!$test$plusargs("run_out")) $finish;
  end
endmodule
