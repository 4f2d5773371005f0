file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/src/cli/[^/]*$")

# The whole library with its hidden names, for the program, the tests and the Python module.
add_library(linexact_internal STATIC ${sources})
target_include_directories(linexact_internal PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(linexact_internal PUBLIC Boost::headers FLINT::FLINT Threads::Threads PRIVATE Nauty::Nauty)
set_source_files_properties(api/version.cpp PROPERTIES COMPILE_DEFINITIONS LINEXACT_VERSION="${PROJECT_VERSION}")

# This halves a sanitizer build. The other builds gain more from ccache, which precompiled headers defeat.
if(LINEXACT_SANITIZE)
  target_precompile_headers(linexact_internal PRIVATE
    <algorithm> <atomic> <cmath> <numeric> <span> <thread> <linexact/integer.hpp> <linexact/options.hpp>)
endif()

if(LINEXACT_PROGRAM)
  add_subdirectory(cli)
endif()

# The same objects as a shared library, which exports the public names only.
add_library(linexact_shared SHARED $<TARGET_OBJECTS:linexact_internal>)
add_library(linexact::linexact ALIAS linexact_shared)
add_dependencies(linexact_shared linexact_internal)
set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(linexact_shared PROPERTIES
  OUTPUT_NAME linexact EXPORT_NAME linexact LINKER_LANGUAGE CXX LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(linexact_shared INTERFACE cxx_std_20)
target_include_directories(linexact_shared INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/boost_adapter/include>)
get_target_property(dependencies linexact_internal LINK_LIBRARIES)
target_link_libraries(linexact_shared PUBLIC Boost::headers FLINT::FLINT Threads::Threads PRIVATE ${dependencies})
if(NOT APPLE)
  target_link_options(linexact_shared PRIVATE LINKER:--version-script=${exports})
endif()
