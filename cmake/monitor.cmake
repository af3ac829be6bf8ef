# The VPI module for users' own testbenches, built into lib/lcdcosim/. Verilator needs none: it
# calls the library by DPI.

if(LCDCOSIM_VPI_INCLUDE)
  add_library(lcdcosim_monitor MODULE vpi/monitor_icarus.c)
  target_include_directories(lcdcosim_monitor SYSTEM PRIVATE ${LCDCOSIM_VPI_INCLUDE}/iverilog)
  target_link_libraries(lcdcosim_monitor PRIVATE lcdcosim)
  # The library sets the exit status from an exit handler, so it must stay loaded.
  target_link_options(lcdcosim_monitor PRIVATE LINKER:-z,nodelete)
  set_target_properties(lcdcosim_monitor PROPERTIES
    OUTPUT_NAME monitor PREFIX "" SUFFIX .vpi
    LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib/lcdcosim>)
  add_dependencies(lcdcosim_command lcdcosim_monitor)
endif()
