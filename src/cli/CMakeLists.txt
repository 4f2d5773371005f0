find_package(CLI11 2.1 CONFIG REQUIRED)

add_executable(linexact_cli
  arguments.cpp console.cpp count.cpp formatting.cpp input.cpp main.cpp process.cpp session.cpp)
set_target_properties(linexact_cli PROPERTIES OUTPUT_NAME linexact RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(linexact_cli PRIVATE linexact_internal CLI11::CLI11)

include(${CMAKE_CURRENT_SOURCE_DIR}/cluster.cmake OPTIONAL)
