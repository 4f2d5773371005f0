// The MPI module: the only file that includes mpi.h.
#include "cli/cluster_mpi.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <vector>

namespace linexact::cli {
namespace {

/// MPI counts in ints.
constexpr std::uint64_t longest_message = 1 << 30;

/// MPI_Wait spins, and would take a core from whichever process is still at work.
void wait_politely(MPI_Request& request) {
    const auto patience_ends = std::chrono::steady_clock::now() + std::chrono::milliseconds(2);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) {
        if (std::chrono::steady_clock::now() > patience_ends)
            std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
}

int ask_world(int (*question)(MPI_Comm, int*)) {
    int answer = 0;
    question(MPI_COMM_WORLD, &answer);
    return answer;
}

void start(unsigned* rank, unsigned* size) {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    *rank = ask_world(MPI_Comm_rank);
    *size = ask_world(MPI_Comm_size);
}

void exchange_sizes(const std::uint64_t* outgoing, std::uint64_t* incoming) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ialltoall(outgoing, 1, MPI_UINT64_T, incoming, 1, MPI_UINT64_T, MPI_COMM_WORLD, &request);
    wait_politely(request);
}

/// Parts between two processes arrive in the order in which they were posted.
template <class Post, class Byte>
void post_in_parts(Post post, Byte* bytes, std::uint64_t size, int peer, std::vector<MPI_Request>& requests) {
    for (std::uint64_t start = 0; start < size; start += longest_message) {
        const auto part = static_cast<int>(std::min(size - start, longest_message));
        post(bytes + start, part, MPI_BYTE, peer, 0, MPI_COMM_WORLD, &requests.emplace_back());
    }
}

void exchange_bytes(const std::byte* const* outgoing, const std::uint64_t* outgoing_sizes, std::byte* const* incoming,
                    const std::uint64_t* incoming_sizes) {
    const int rank = ask_world(MPI_Comm_rank);
    const int size = ask_world(MPI_Comm_size);
    std::vector<MPI_Request> requests;
    for (int peer = 0; peer < size; ++peer) {
        if (peer != rank) post_in_parts(MPI_Irecv, incoming[peer], incoming_sizes[peer], peer, requests);
    }
    // Each starts with its own neighbour, so that they do not all send to process 0 first.
    for (int peer = (rank + 1) % size; peer != rank; peer = (peer + 1) % size) {
        post_in_parts(MPI_Isend, outgoing[peer], outgoing_sizes[peer], peer, requests);
    }
    std::copy_n(outgoing[rank], outgoing_sizes[rank], incoming[rank]);
    MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
}

void finish(int status) {
    if (status != 0) MPI_Abort(MPI_COMM_WORLD, status);
    // Nobody is inside MPI_Finalize while another may still fail.
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    wait_politely(request);
    MPI_Finalize();
}

}  // namespace

extern "C" __attribute__((visibility("default")))
const MpiModule linexact_mpi_module_1{start, exchange_sizes, exchange_bytes, finish};

}  // namespace linexact::cli
