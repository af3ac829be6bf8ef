# Runs test_panel.py on the controller of ../controller, in the folder that you call make from:
#
#     make -f path/to/Makefile [SIM=verilator] [FIXED=0]
#
# With FIXED=0 the controller has its bug, and the test fails. Run 'make clean' between the two.
HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
SIM ?= icarus
FIXED ?= 1

TOPLEVEL = top
MODULE = test_panel
VERILOG_SOURCES = $(HERE)top.v $(HERE)../controller/stn_controller.v sa3086d_monitor.v
export PYTHONPATH := $(HERE):$(PYTHONPATH)

ifeq ($(SIM),verilator)
COMPILE_ARGS += --timing -GFIXED=$(FIXED) $(shell lcdcosim monitor --flags verilator)
else
COMPILE_ARGS += -Ptop.FIXED=$(FIXED)
SIM_ARGS += $(shell lcdcosim monitor --flags vvp)
endif

ifeq ($(shell command -v cocotb-config),)
$(error cocotb is not on PATH. Install it with: pip install cocotb==1.9.2)
endif
include $(shell cocotb-config --makefiles)/Makefile.sim

sa3086d_monitor.v:
	lcdcosim monitor sa3086d >$@
