# A user's project: it finds an installed linexact, or builds the checkout named by LINEXACT_SOURCE.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(LINEXACT_SOURCE)
  add_subdirectory(${LINEXACT_SOURCE} linexact)
else()
  find_package(linexact 0.1 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE linexact::linexact)
