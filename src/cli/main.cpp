// The `linexact` program.
#include "cli/cluster.hpp"
#include "cli/commands.hpp"
#include "cli/process.hpp"

#include <linexact/cluster.hpp>
#include <linexact/errors.hpp>

namespace linexact::cli {
namespace {

Status dispatch(Arguments arguments, Console& console, Cluster* cluster) {
    const bool is_first = cluster == nullptr || cluster->rank() == 0;
    const bool is_count =
        arguments.answer.empty() && arguments.complaint.empty() && arguments.command == Command::count;
    if (!is_first && !is_count) return done;
    if (!arguments.complaint.empty()) {
        console.say(arguments.complaint + "\nRun with --help for more.");
        return bad_usage;
    }
    if (!arguments.answer.empty()) {
        console.print(arguments.answer);
        return done;
    }
    if (cluster != nullptr && !is_count) console.say("only `count` is shared out; this command runs on one process");
    arguments.options.cluster = is_count ? cluster : nullptr;
    arguments.options.stop = stop_on_interrupt(!arguments.options.checkpoint.empty());
    exit_when_integers_exhaust_memory();
    Session session(std::move(arguments), console);
    return is_count ? run_count(session) : run_query(session);
}

Status run(const Arguments& arguments, Cluster* cluster) {
    const bool is_first = cluster == nullptr || cluster->rank() == 0;
    Console console(arguments.quiet || !is_first);
    try {
        try {
            const Status status = dispatch(arguments, console, cluster);
            console.flush();
            console.show_progress("");
            return status;
        } catch (const Stopped&) {
            if (is_first) console.say("interrupted");
            return interrupted;
        } catch (const LimitError& error) {
            console.say(error.what());
            return limit_reached;
        } catch (const std::bad_alloc&) {
            console.say("out of memory");
            return limit_reached;
        }
    } catch (const std::exception& error) {
        Console(true).say(error.what());
        return bad_input;
    }
}

}  // namespace
}  // namespace linexact::cli

int main(int argc, char** argv) {
    namespace cli = linexact::cli;
    const cli::Arguments arguments = cli::parse_arguments(argc, argv);
    return cli::run_in_cluster([&](linexact::Cluster* cluster) { return cli::run(arguments, cluster); });
}
