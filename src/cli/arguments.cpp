#include "cli/arguments.hpp"

#include <linexact/linexact.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace linexact::cli {
namespace {

constexpr std::uint64_t most_threads = 4096;

constexpr const char* footer =
    R"(FILE is an edge list ('a b' on a line means a < b), a 0/1 matrix, DOT, GraphML or digraph6;
- is standard input. `linexact COMMAND --help` lists the options.

  printf 'a b\na c\n' | linexact count -
  linexact sample tasks.csv --samples 10 --seed 1
  nauty-genposetg 9 o | linexact count -

Exit status: 0 done, 1 bad input, 2 bad usage, 3 limit reached, 130 interrupted.)";

std::uint64_t whole_number(const std::string& text, std::uint64_t least = 0, std::uint64_t most = ~std::uint64_t{0}) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
        throw InputError("'" + text + "' is not a whole number from " + std::to_string(least) + " to " +
                         std::to_string(most));
    }
    return number;
}

Seconds seconds(const std::string& text, bool may_be_zero) {
    char* end = nullptr;
    const double number = std::strtod(text.c_str(), &end);
    if (text.empty() || *end != '\0' || !std::isfinite(number) || number < 0 || (number == 0 && !may_be_zero)) {
        throw InputError("'" + text + "' is not a positive number of seconds");
    }
    return Seconds(number);
}

std::size_t bytes(const std::string& text) {
    char* end = nullptr;
    double number = std::strtod(text.c_str(), &end);
    std::string unit = CLI::detail::to_lower(CLI::detail::trim_copy(end));
    if (const std::size_t power = std::string_view("kmgt").find(unit[0]); power != std::string_view::npos) {
        number = std::ldexp(number, 10 * static_cast<int>(power + 1));
        unit.erase(0, unit.substr(1) == "ib" ? 2 : 1);
    }
    if (!(unit.empty() || unit == "b") || !(number >= 1 && number < 0x1p63)) {
        throw InputError("'" + text + "' is not a size such as 512M or 2G");
    }
    return static_cast<std::size_t>(number);
}

using Setter = std::function<void(const std::string&)>;

void add(CLI::App& app, const std::string& flag, const char* value, const char* help, const Setter& set) {
    const auto checked = [flag, set](const std::string& text) {
        try {
            set(text);
        } catch (const InputError& error) {
            throw CLI::ValidationError(flag, error.what());
        }
    };
    app.add_option_function<std::string>(flag, checked, help)->type_name(value)->take_last();
}

void add_common_options(CLI::App& app, Arguments& arguments) {
    using Text = const std::string&;
    Options& options = arguments.options;
    add(app, "--algorithm", "NAME", "auto, oka, ideals, deadline, split, treewidth or orbits",
        [&](Text text) { options.algorithm = parse_algorithm(text); });
    add(app, "--direction", "NAME", "auto, up, or down to work on the dual poset",
        [&](Text text) { options.direction = parse_direction(text); });
    add(app, "--threads", "N", "Default: all cores",
        [&](Text text) { options.threads = static_cast<unsigned>(whole_number(text, 1, most_threads)); });
    add(app, "--time-limit", "SECONDS", "For each poset, reading included",
        [&](Text text) { options.time_limit = seconds(text, false); });
    add(app, "--memory-limit", "SIZE", "Such as 512M or 2G. Default: what is available",
        [&](Text text) { options.memory_limit = bytes(text); });

    ReadOptions& reading = arguments.reading;
    add(app, "--format", "NAME", "auto, edges, matrix, dot, graphml or digraph6",
        [&](Text text) { reading.format = parse_format(text); });
    add(app, "--header", "yes|no", "Whether an edge list starts with column names or sizes",
        [&](Text text) { reading.header = parse_header(text); });
    add(app, "--separator", "NAME", "Between columns: auto, space, tab, semicolon or comma",
        [&](Text text) { reading.separator = parse_separator(text); });
    add(app, "--skip-lines", "N", "Pass over the first N lines",
        [&](Text text) { reading.skip_lines = whole_number(text); });

    app.add_flag("--json", arguments.json, "Write JSON, with exact numbers as strings");
    app.add_flag("--quiet,--no-progress", arguments.quiet, "Show no progress, nor how the file was read");
}

void add_options(CLI::App& app, Command command, Arguments& arguments) {
    using Text = const std::string&;
    if (command == Command::count) {
        app.add_option("FILE", arguments.files, "The posets; - is standard input")->required()->type_name("");
        add(app, "--checkpoint", "DIR", "Save the work in DIR, and resume from it", [&](Text text) {
            if (text.empty()) throw InputError("the folder has no name");
            arguments.options.checkpoint = text;
        });
        add(app, "--checkpoint-interval", "SECONDS", "Between saves. Default: 60",
            [&](Text text) { arguments.options.checkpoint_interval = seconds(text, true); });
        app.get_option("--checkpoint-interval")->needs("--checkpoint");
    } else {
        add(app, "FILE", "", "The poset; - is standard input", [&](Text text) { arguments.files = {text}; });
        app.get_option("FILE")->required();
    }
    if (command == Command::sample) {
        add(app, "--samples", "N", "How many. Default: 1", [&](Text text) { arguments.samples = whole_number(text); });
        add(app, "--seed", "S", "The same seed gives the same samples. Default: a random one",
            [&](Text text) { arguments.seed = whole_number(text); });
    }
    if (command == Command::precedence) {
        add(app, "X", "", "With Y: only the chance that X comes before Y",
            [&](Text text) { arguments.pair.push_back(text); });
        add(app, "Y", "", "", [&](Text text) { arguments.pair.push_back(text); });
        app.get_option("X")->needs("Y");
    }
    if (command == Command::ranks || command == Command::precedence) {
        app.add_flag("--exact", arguments.exact, "Write numbers of extensions, not probabilities");
    }
    add_common_options(app, arguments);
}

struct Description {
    const char* name;
    const char* help;
};

/// In the order of Command.
constexpr std::array<Description, 5> commands{{
    {"count", "Print the number of linear extensions"},
    {"explain", "Say how a count would be made, and at what cost"},
    {"sample", "Print exactly uniform random extensions, one on each line"},
    {"ranks", "Write the probability of each element at each rank, as CSV"},
    {"precedence", "Write the probability that one element comes before another, as CSV"},
}};

bool have_equal_counts(const Poset& one, const Poset& other) {
    // Up to this size, a count takes milliseconds at worst.
    constexpr std::size_t most_elements = 16;
    return std::max(one.size(), other.size()) <= most_elements && count(one) == count(other);
}

}  // namespace

Arguments parse_arguments(int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App app("Exact counts, samples and probabilities for the linear extensions of a poset.", "linexact");
    app.set_version_flag("--version", "linexact " + std::string(version()), "Print the version");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    for (std::size_t index = 0; index < commands.size(); ++index) {
        CLI::App* command = app.add_subcommand(commands[index].name, commands[index].help)->group("Commands");
        // Only the command in use gets its options, which keeps the start short.
        if (argc < 2 || std::string_view(argv[1]) != commands[index].name) continue;
        arguments.command = static_cast<Command>(index);
        add_options(*command, arguments.command, arguments);
    }
    app.footer(footer);
    try {
        app.parse(argc, argv);
        if (arguments.files.empty()) arguments.complaint = "give a command and a file, as in `linexact count FILE`";
        if (arguments.files.size() > 1 && !arguments.options.checkpoint.empty()) {
            arguments.complaint = "--checkpoint holds one count, so it takes one FILE";
        }
    } catch (const CLI::CallForVersion& request) {
        arguments.answer = std::string(request.what()) + "\n";
    } catch (const CLI::Success&) {
        arguments.answer = app.help();
    } catch (const CLI::ParseError& error) {
        arguments.complaint = error.what();
    }
    if (arguments.command == Command::count) arguments.reading.either_will_do = have_equal_counts;
    return arguments;
}

}  // namespace linexact::cli
