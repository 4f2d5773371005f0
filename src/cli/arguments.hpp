#pragma once

#include <linexact/formats.hpp>
#include <linexact/options.hpp>

#include <string>
#include <vector>

namespace linexact::cli {

enum class Command { count, explain, sample, ranks, precedence };

struct Arguments {
    /// Set when there is no command to run: `answer` is then the help or the version, or `complaint` says what is
    /// wrong.
    std::string answer;
    std::string complaint;

    Command command = Command::count;
    std::vector<std::string> files;
    ReadOptions reading;
    Options options;
    bool json = false;
    bool exact = false;
    bool quiet = false;
    std::uint64_t samples = 1;
    std::optional<std::uint64_t> seed;
    /// Two labels, or none.
    std::vector<std::string> pair;
};

[[nodiscard]] Arguments parse_arguments(int argc, const char* const* argv);

}  // namespace linexact::cli
