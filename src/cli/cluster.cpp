#include "cli/cluster.hpp"

#include "cli/cluster_mpi.hpp"
#include "cli/status.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace linexact::cli {
namespace {

/// By the word of Open MPI's mpirun, of a PMI launcher such as MPICH's, or of Slurm's srun. A batch script's own
/// commands have none of these variables.
unsigned long launched_processes() {
    const char* wish = std::getenv("LINEXACT_MPI");
    if (wish != nullptr && std::string_view(wish) == "off") return 1;
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
        if (const char* value = std::getenv(name)) return std::strtoul(value, nullptr, 10);
    }
    return 1;
}

int refuse_launch(unsigned long processes, const std::string& cause) {
    (void)std::fprintf(stderr,
                       "linexact: started as %lu processes, but %s. To run each on its own, set LINEXACT_MPI=off.\n",
                       processes, cause.c_str());
    return bad_usage;
}

/// Beside the program in a build tree, and in the library folder when installed. Empty if there is none.
std::string find_module() {
    std::array<char, PATH_MAX> program{};
    if (readlink("/proc/self/exe", program.data(), program.size() - 1) < 0) return {};
    std::string folder = program.data();
    folder.erase(folder.rfind('/') + 1);
    for (const char* place : {"", LINEXACT_MODULE_FOLDER "/"}) {
        std::string path = folder + place + "linexact-mpi.so";
        if (access(path.c_str(), F_OK) == 0) return path;
    }
    return {};
}

class MpiCluster : public Cluster {
public:
    explicit MpiCluster(const MpiModule& mpi) : mpi_(mpi) { mpi_.start(&rank_, &size_); }

    [[nodiscard]] unsigned rank() const override { return rank_; }
    [[nodiscard]] unsigned size() const override { return size_; }

    void exchange(std::span<const Message> outgoing, const Inbox& inbox) override {
        std::vector<const std::byte*> sources;
        std::vector<std::uint64_t> outgoing_sizes;
        for (const Message& message : outgoing) {
            sources.push_back(message.data());
            outgoing_sizes.push_back(message.size());
        }
        std::vector<std::uint64_t> incoming_sizes(size_);
        mpi_.exchange_sizes(outgoing_sizes.data(), incoming_sizes.data());
        std::vector<std::byte*> rooms;
        for (unsigned sender = 0; sender < size_; ++sender) rooms.push_back(inbox(sender, incoming_sizes[sender]));
        mpi_.exchange_bytes(sources.data(), outgoing_sizes.data(), rooms.data(), incoming_sizes.data());
    }

private:
    const MpiModule& mpi_;
    unsigned rank_ = 0;
    unsigned size_ = 0;
};

}  // namespace

int run_in_cluster(const std::function<int(Cluster*)>& command) {
    const unsigned long processes = launched_processes();
    if (processes <= 1) return command(nullptr);
    const std::string path = find_module();
    if (path.empty()) return refuse_launch(processes, "this linexact was built without MPI");
    // Open MPI's own plugins look for its symbols among the global ones.
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    const auto* mpi = library != nullptr ? static_cast<const MpiModule*>(dlsym(library, mpi_module_symbol)) : nullptr;
    if (mpi == nullptr) return refuse_launch(processes, std::string("its MPI module does not load: ") + dlerror());

    MpiCluster cluster(*mpi);
    const int status =
        cluster.size() == processes
            ? command(&cluster)
            : refuse_launch(processes,
                            "its MPI does not connect them: use the launcher of the MPI that linexact was built with");
    mpi->finish(status);
    return status;
}

}  // namespace linexact::cli
