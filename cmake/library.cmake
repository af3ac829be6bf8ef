# The library and the command. The build tree has the layout of an installation (lib/, include/,
# share/lcdcosim/), so the library finds its data the same way in both. $<1:...> keeps a
# multi-configuration generator from adding a folder.

find_package(PkgConfig REQUIRED)
# With GLIB_VERSION_MAX_ALLOWED, any use of a later GLib's interface draws a warning.
set(glib_version 2.70)
string(REPLACE . _ glib_macro GLIB_VERSION_${glib_version})
pkg_check_modules(LCDCOSIM_DEPS REQUIRED IMPORTED_TARGET
                  glib-2.0>=${glib_version} jansson libpng libzip zlib)
find_library(LCDCOSIM_CSV csv REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c vpi/entry/*.c bfm/*.c boards/*.c golden/*.c scenarios/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/main\\.c$")

add_library(lcdcosim_objects OBJECT ${library_sources})
target_include_directories(lcdcosim_objects PUBLIC ${PROJECT_BINARY_DIR}/include src .)
target_compile_definitions(lcdcosim_objects
  PUBLIC _GNU_SOURCE LCS_VERSION="${PROJECT_VERSION}"
         GLIB_VERSION_MIN_REQUIRED=${glib_macro} GLIB_VERSION_MAX_ALLOWED=${glib_macro}
  PRIVATE LCS_BUILT_IN=1)
target_compile_options(lcdcosim_objects
  PRIVATE -fno-semantic-interposition "-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
# GCC's -O2 leaves loops of unknown length alone, and these run over every column for every line.
set_source_files_properties(src/checks/exposure.c src/bus_models/stn_frame.c
  PROPERTIES COMPILE_OPTIONS "-ftree-vectorize;-funroll-loops")
# Every pin change passes through many small functions of these folders, so they are optimised
# together when the library is linked. The objects also hold plain code, for the unit tests to link.
set(hot_sources ${library_sources})
list(FILTER hot_sources INCLUDE REGEX "/(src/(bench|bus_models|checks|parts)|golden|bfm)/|/src/(base/note|replay/player)")
include(CheckIPOSupported)
check_ipo_supported(RESULT has_lto LANGUAGES C)
if(has_lto AND CMAKE_C_COMPILER_ID STREQUAL GNU AND NOT CMAKE_BUILD_TYPE STREQUAL Debug)
  set(lto_flag -flto=auto)
  set_property(SOURCE ${hot_sources} APPEND PROPERTY COMPILE_OPTIONS ${lto_flag} -ffat-lto-objects)
endif()
target_link_libraries(lcdcosim_objects
  PUBLIC PkgConfig::LCDCOSIM_DEPS ${LCDCOSIM_CSV} m ${CMAKE_DL_LIBS})

add_library(lcdcosim SHARED)
add_library(lcdcosim::lcdcosim ALIAS lcdcosim)
target_link_libraries(lcdcosim PRIVATE lcdcosim_objects)
target_link_options(lcdcosim PRIVATE ${lto_flag} LINKER:-Bsymbolic-functions LINKER:--no-undefined)
target_include_directories(lcdcosim
  PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<INSTALL_INTERFACE:include>)
set_target_properties(lcdcosim PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib>)

add_executable(lcdcosim_command src/cli/main.c)
add_executable(lcdcosim::command ALIAS lcdcosim_command)
target_link_libraries(lcdcosim_command PRIVATE lcdcosim)
set_target_properties(lcdcosim_command PROPERTIES
  OUTPUT_NAME lcdcosim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The chips' C files are among the data, so that users can copy a chip as the start of a plug-in.
set(LCDCOSIM_DATA_FOLDERS rtl golden bfm boards scenarios vpi)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/lcdcosim)
foreach(folder IN LISTS LCDCOSIM_DATA_FOLDERS)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/lcdcosim/${folder} SYMBOLIC)
endforeach()
