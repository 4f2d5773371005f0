find_package(GTest)
if(NOT GTest_FOUND)
  message(STATUS "GoogleTest was not found: no tests")
  return()
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC linexact_internal GTest::gtest)

add_custom_target(tests)

# Each folder with *_test.cpp files is one program: engines/split gives test_engines_split. Tests with Slow in their
# name are left out of the quick subset, `ctest -L quick`.
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM test_files REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(REPLACE "/" "_" name test_${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support GTest::gmock GTest::gtest_main)
  # Assertions are slow to optimise, and the time goes into the library anyway.
  target_compile_options(${name} PRIVATE -O0)
  add_dependencies(tests ${name})
  add_test(NAME ${name} COMMAND ${name} --gtest_filter=-*Slow*)
  set_tests_properties(${name} PROPERTIES LABELS quick TIMEOUT 900)

  set(slow_tests "")
  foreach(source IN LISTS sources)
    file(STRINGS ${source} lines REGEX "^TEST.*Slow")
    list(APPEND slow_tests ${lines})
  endforeach()
  if(slow_tests)
    add_test(NAME ${name}_slow COMMAND ${name} --gtest_filter=*Slow*)
    set_tests_properties(${name}_slow PROPERTIES LABELS slow TIMEOUT 1800)
  endif()
endforeach()

# A folder that needs more than this says so in its own CMakeLists.txt.
file(GLOB_RECURSE extras CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
list(FILTER extras INCLUDE REGEX "/")
list(FILTER extras EXCLUDE REGEX "^install/")
list(TRANSFORM extras REPLACE "/CMakeLists.txt$" "")
foreach(folder IN LISTS extras)
  add_subdirectory(${folder})
endforeach()
