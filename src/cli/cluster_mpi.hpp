// What the program asks of its MPI module. Loading MPI takes longer than most counts, so the program does not link it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace linexact::cli {

/// Any MPI error ends the whole job. Arrays have an entry for each process.
struct MpiModule {
    void (*start)(unsigned* rank, unsigned* size);
    void (*exchange_sizes)(const std::uint64_t* outgoing, std::uint64_t* incoming);
    void (*exchange_bytes)(const std::byte* const* outgoing, const std::uint64_t* outgoing_sizes,
                           std::byte* const* incoming, const std::uint64_t* incoming_sizes);
    /// With status 0, waits for the others. With any other, ends them all and does not return.
    void (*finish)(int status);
};

/// The module's one symbol, an MpiModule. Its name changes when that type does.
inline constexpr const char* mpi_module_symbol = "linexact_mpi_module_1";

}  // namespace linexact::cli
