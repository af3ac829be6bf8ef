# The VPI module for Icarus, built into lib/lcdcosim/. Without Icarus's header it is left out, and
# the library says what to install when a run asks for Icarus. Verilator's bridge is compiled with
# each model, at run time.

find_program(LCDCOSIM_IVERILOG iverilog)
get_filename_component(icarus_bin "${LCDCOSIM_IVERILOG}" DIRECTORY)
find_path(LCDCOSIM_VPI_INCLUDE iverilog/vpi_user.h HINTS "${icarus_bin}/../include")

if(LCDCOSIM_VPI_INCLUDE)
  add_library(lcdcosim_icarus_bridge MODULE vpi/icarus_bridge.c)
  target_include_directories(lcdcosim_icarus_bridge SYSTEM PRIVATE ${LCDCOSIM_VPI_INCLUDE}/iverilog)
  # vvp has no sanitizer runtime, and could not load a module that needs one.
  target_compile_options(lcdcosim_icarus_bridge PRIVATE -fno-sanitize=all)
  target_link_options(lcdcosim_icarus_bridge PRIVATE -fno-sanitize=all)
  set_target_properties(lcdcosim_icarus_bridge PROPERTIES
    OUTPUT_NAME bridge PREFIX "" SUFFIX .vpi
    LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib/lcdcosim>)
  add_dependencies(lcdcosim_objects lcdcosim_icarus_bridge)
  add_dependencies(lcdcosim lcdcosim_icarus_bridge)
else()
  message(WARNING "Icarus Verilog was not found (Debian package iverilog), so --sim icarus will not work")
endif()
