# With Clang:  cmake -B build-fuzz -DLINEXACT_FUZZ=ON && cmake --build build-fuzz --target fuzzers
#              build-fuzz/tests/fuzz/fuzz_dot SCRATCH_FOLDER tests/fuzz/seeds/dot -max_total_time=600
option(LINEXACT_FUZZ "Define the libFuzzer targets, which need Clang" OFF)

if(NOT LINEXACT_FUZZ)
  # Never built: it gives the linters a compile command.
  add_library(fuzz_unbuilt OBJECT read_fuzzer.cpp)
  target_compile_definitions(fuzz_unbuilt PRIVATE FUZZED_FORMAT=automatic)
  target_link_libraries(fuzz_unbuilt PRIVATE linexact_internal)
  return()
endif()

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
target_compile_options(linexact_internal PRIVATE ${sanitizers} -fsanitize=fuzzer-no-link)
add_custom_target(fuzzers)

function(add_fuzzer name format)
  add_executable(${name} read_fuzzer.cpp)
  target_compile_definitions(${name} PRIVATE FUZZED_FORMAT=${format})
  target_compile_options(${name} PRIVATE ${sanitizers} -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE ${sanitizers} -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE linexact_internal)
  add_dependencies(fuzzers ${name})
endfunction()

# Edge lists and matrices are one reader up to the choice between them.
add_fuzzer(fuzz_tables automatic)
add_fuzzer(fuzz_dot dot)
add_fuzzer(fuzz_graphml graphml)
add_fuzzer(fuzz_digraph6 digraph6)
