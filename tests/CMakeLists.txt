# Each unit/test_*.c is a cmocka program with access to the library's internals.
# Each system/test_*.py drives the built command as a user would.

pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_program(PYTEST NAMES pytest-3 pytest REQUIRED)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE lcdcosim_objects PkgConfig::CMOCKA)
  target_link_options(${name} PRIVATE -fno-lto) # or else each test would optimise the library again
  target_compile_options(${name} PRIVATE -Wno-conversion -Wno-unused-parameter)
  target_compile_definitions(${name} PRIVATE TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
  # One folder below the build tree's root, like the library, so that data is found alike.
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/unit)
  add_test(NAME unit/${name} COMMAND ${name})
  set_tests_properties(unit/${name} PROPERTIES LABELS unit TIMEOUT 300)
endforeach()

file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(source IN LISTS system_tests)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME system/${name} COMMAND ${PYTEST} -q -rs -p no:cacheprovider ${source})
  set_tests_properties(system/${name} PROPERTIES
    LABELS system TIMEOUT 900
    ENVIRONMENT "LCDCOSIM_BUILD=${PROJECT_BINARY_DIR};PYTHONDONTWRITEBYTECODE=1")
endforeach()

# The longest start first, so that none of them runs on alone at the end.
set_tests_properties(system/test_ruling_alternatives system/test_prove system/test_package
  PROPERTIES COST 1000 TIMEOUT 1500)
