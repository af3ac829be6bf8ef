include("${CMAKE_CURRENT_LIST_DIR}/lcdcosim-targets.cmake")
