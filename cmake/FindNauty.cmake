# Defines Nauty::Nauty.
find_path(Nauty_INCLUDE_DIR nausparse.h PATH_SUFFIXES nauty)
find_library(Nauty_LIBRARY nauty)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Nauty REQUIRED_VARS Nauty_LIBRARY Nauty_INCLUDE_DIR)

if(Nauty_FOUND AND NOT TARGET Nauty::Nauty)
  add_library(Nauty::Nauty INTERFACE IMPORTED)
  target_include_directories(Nauty::Nauty INTERFACE ${Nauty_INCLUDE_DIR})
  target_link_libraries(Nauty::Nauty INTERFACE ${Nauty_LIBRARY})
endif()
