find_package(CLI11 2.1 CONFIG REQUIRED)

add_executable(linexact_cli
  arguments.cpp console.cpp count.cpp formatting.cpp input.cpp main.cpp process.cpp queries.cpp session.cpp
  shared_count.cpp watch.cpp)
set_target_properties(linexact_cli PROPERTIES OUTPUT_NAME linexact RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(linexact_cli PRIVATE linexact_internal CLI11::CLI11)

# Each shared library costs time at every start. The C++ library stays shared, because FLINT loads it anyway.
get_filename_component(nauty_folder ${Nauty_LIBRARY} DIRECTORY)
find_library(Nauty_STATIC_LIBRARY libnauty.a PATHS ${nauty_folder} NO_DEFAULT_PATH)
if(Nauty_STATIC_LIBRARY)
  target_link_libraries(linexact_cli PRIVATE ${Nauty_STATIC_LIBRARY})
endif()
target_link_options(linexact_cli PRIVATE LINKER:--as-needed)

include(cluster.cmake)
