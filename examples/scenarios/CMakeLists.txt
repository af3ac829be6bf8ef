cmake_minimum_required(VERSION 3.21)
project(my_display_tests LANGUAGES C)

set(FETCH_LCDCOSIM "" CACHE STRING "A git URL to fetch lcdcosim from; empty for the installed one")
if(FETCH_LCDCOSIM)
  include(FetchContent)
  FetchContent_Declare(lcdcosim GIT_REPOSITORY "${FETCH_LCDCOSIM}" GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(lcdcosim)
else()
  find_package(lcdcosim 0.1 REQUIRED)
endif()
find_library(CMOCKA cmocka REQUIRED)

# Scenarios register themselves, so name their files here: a static library would drop them.
add_executable(test_display test_display.c scenarios.c)
target_link_libraries(test_display PRIVATE lcdcosim::lcdcosim ${CMOCKA})

enable_testing()
add_test(NAME display COMMAND test_display)
add_test(NAME command COMMAND lcdcosim::command run ${PROJECT_SOURCE_DIR}/scenarios.c
                              --sim model --out out-model)
