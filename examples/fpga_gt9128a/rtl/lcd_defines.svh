`ifndef LCD_DEFINES_SVH
`define LCD_DEFINES_SVH

// Flip-flops in each input synchroniser.
`ifndef SYNC_STAGES
`define SYNC_STAGES 2
`endif

`endif
