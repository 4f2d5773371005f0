#include "runtime/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <optional>
#include <thread>
#include <vector>

namespace linexact {
namespace {

using Amount = std::optional<std::uint64_t>;

/// The number in place `index` of a file. Empty for "max" and "-1", which both mean no limit.
Amount read_number(const std::string& path, int index = 0) {
    std::ifstream file(path);
    std::int64_t number = -1;
    for (int place = 0; place <= index; ++place) file >> number;
    return file && number >= 0 ? Amount(number) : std::nullopt;
}

Amount read_field(const std::string& path, const std::string& key) {
    std::ifstream file(path);
    for (std::string word; file >> word;) {
        if (std::uint64_t number = 0; word == key && file >> number) return number;
    }
    return std::nullopt;
}

/// The folders of this process's cgroups and of their ancestors, in version 2 and in `controller` of version 1.
std::vector<std::string> cgroup_folders(const std::string& root, const std::string& controller) {
    std::vector<std::string> folders;
    std::ifstream file(root + "/proc/self/cgroup");
    for (std::string line; std::getline(file, line);) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = line.substr(first + 1, second - first - 1);
        std::string mount = root + "/sys/fs/cgroup";
        if (!controllers.empty()) {
            if (("," + controllers + ",").find("," + controller + ",") == std::string::npos) continue;
            mount += "/" + controller;
        }
        for (std::string path = line.substr(second + 1); path.size() > 1 && path[0] == '/';
             path.erase(path.rfind('/'))) {
            folders.push_back(mount + path + "/");
        }
        folders.push_back(mount + "/");
    }
    return folders;
}

std::uint64_t room(std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); }

Amount cgroup_room(const std::string& folder) {
    const Amount unified = read_number(folder + "memory.max");
    const Amount limit = unified ? unified : read_number(folder + "memory.limit_in_bytes");
    if (!limit) return std::nullopt;
    const Amount used = read_number(folder + (unified ? "memory.current" : "memory.usage_in_bytes"));
    const Amount cache = read_field(folder + "memory.stat", unified ? "inactive_file" : "total_inactive_file");
    return room(*limit, room(used.value_or(0), cache.value_or(0)));
}

}  // namespace

std::size_t available_memory(const std::string& root) {
    const auto page = static_cast<std::uint64_t>(getpagesize());
    const Amount free_kib = read_field(root + "/proc/meminfo", "MemAvailable:");
    std::uint64_t bytes = free_kib ? *free_kib << 10 : static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page;
    for (const std::string& folder : cgroup_folders(root, "memory")) {
        bytes = std::min(bytes, cgroup_room(folder).value_or(bytes));
    }
    constexpr int size_column = 0;
    constexpr int data_column = 5;
    for (const auto& [resource, column] : {std::pair(RLIMIT_AS, size_column), std::pair(RLIMIT_DATA, data_column)}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            const std::uint64_t used = read_number(root + "/proc/self/statm", column).value_or(0) * page;
            bytes = std::min(bytes, room(limit.rlim_cur, used));
        }
    }
    return bytes;
}

unsigned available_cores(const std::string& root) {
    cpu_set_t mask;
    std::uint64_t cores = sched_getaffinity(0, sizeof mask, &mask) == 0 ? static_cast<unsigned>(CPU_COUNT(&mask))
                                                                        : std::thread::hardware_concurrency();
    for (const std::string& folder : cgroup_folders(root, "cpu")) {
        const Amount unified = read_number(folder + "cpu.max");
        const Amount quota = unified ? unified : read_number(folder + "cpu.cfs_quota_us");
        if (!quota) continue;
        const Amount period = unified ? read_number(folder + "cpu.max", 1) : read_number(folder + "cpu.cfs_period_us");
        if (period && *period > 0) cores = std::min(cores, (*quota + *period - 1) / *period);
    }
    return static_cast<unsigned>(std::max<std::uint64_t>(cores, 1));
}

}  // namespace linexact
