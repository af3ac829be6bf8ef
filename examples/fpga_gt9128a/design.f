+incdir+rtl
rtl/lcd_pipeline.sv
rtl/lcd_bus.sv
rtl/lcd_control.sv
rtl/lcd_ram.sv
rtl/gt9128a.sv
