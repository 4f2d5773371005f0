cmake_minimum_required(VERSION 3.22)
project(linexact VERSION 0.1.0 DESCRIPTION "Exact counts of linear extensions" LANGUAGES C CXX)

option(LINEXACT_TESTS "Define the tests and benchmarks, which the target `tests` builds" ${PROJECT_IS_TOP_LEVEL})
set(LINEXACT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)

# GCC 12 reports overlaps that do not exist in std::string's operator+ (GCC bug 105651).
add_compile_options(-Wall -Wextra $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(LINEXACT_SANITIZE)
  add_compile_options(-fsanitize=${LINEXACT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LINEXACT_SANITIZE})
endif()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(FLINT REQUIRED)
find_package(Nauty REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(src)

if(LINEXACT_TESTS)
  enable_testing()
  add_subdirectory(tests EXCLUDE_FROM_ALL)
endif()
