# The program always knows when it is one of several processes. MPI itself is in a module that it loads only then.
set(module_folder ${CMAKE_INSTALL_LIBDIR}/linexact)
file(RELATIVE_PATH program_to_module ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/linexact)

add_library(linexact_cluster OBJECT ${CMAKE_CURRENT_LIST_DIR}/cluster.cpp)
target_compile_definitions(linexact_cluster PRIVATE LINEXACT_MODULE_FOLDER="${program_to_module}")
target_link_libraries(linexact_cluster PUBLIC linexact_internal ${CMAKE_DL_LIBS})
target_link_libraries(linexact_cli PRIVATE linexact_cluster)

if(NOT LINEXACT_MPI)
  return()
endif()
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI 3 QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  message(STATUS "MPI was not found: linexact will run as one process only")
  return()
endif()

add_library(linexact_mpi MODULE ${CMAKE_CURRENT_LIST_DIR}/cluster_mpi.cpp)
set_target_properties(linexact_mpi PROPERTIES
  PREFIX "" OUTPUT_NAME linexact-mpi LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(linexact_mpi PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(linexact_mpi PRIVATE MPI::MPI_CXX)
add_dependencies(linexact_cli linexact_mpi)
install(TARGETS linexact_mpi LIBRARY DESTINATION ${module_folder})
