file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "^${CMAKE_CURRENT_SOURCE_DIR}/cli/")

# The whole library with its hidden names, for the program and the tests.
add_library(linexact_internal STATIC ${sources})
target_include_directories(linexact_internal PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(linexact_internal PUBLIC Boost::headers FLINT::FLINT Threads::Threads PRIVATE Nauty::Nauty)
set_source_files_properties(api/version.cpp PROPERTIES COMPILE_DEFINITIONS LINEXACT_VERSION="${PROJECT_VERSION}")

add_subdirectory(cli)
