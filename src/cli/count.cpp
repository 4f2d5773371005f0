#include "cli/commands.hpp"
#include "cli/formatting.hpp"
#include "cli/shared_count.hpp"

#include <linexact/linexact.hpp>

namespace linexact::cli {
namespace {

constexpr Seconds long_count{1};

void print_count(Session& session, const Reading& reading) {
    Statistics statistics;
    const Cluster* cluster = session.options().cluster;
    const bool wants_statistics = session.arguments().json || cluster != nullptr;
    const Integer total = count(reading.poset, session.options(), wants_statistics ? &statistics : nullptr);
    const Seconds seconds = session.watch().elapsed();
    if (cluster != nullptr && statistics.processes == 1 && seconds > long_count) {
        session.console().say("the " + statistics.engine + " engine ran on one process of " +
                              std::to_string(cluster->size()));
    }
    std::string line = total.to_string();
    if (session.arguments().json) {
        line = session.json_start(reading) + "\"count\":\"" + line + "\",\"engine\":" + json_string(statistics.engine) +
               ",\"direction\":" + json_string(name(statistics.direction)) +
               ",\"states\":" + std::to_string(statistics.states) +
               ",\"patterns\":" + std::to_string(statistics.patterns) +
               ",\"peak_bytes\":" + std::to_string(statistics.peak_bytes) +
               ",\"processes\":" + std::to_string(statistics.processes) +
               ",\"seconds\":" + std::to_string(seconds.count()) + "}";
    } else if (session.arguments().files.size() > 1) {
        line += "\t" + session.file();
    }
    session.console().print(line += '\n');
}

}  // namespace

Status run_count(Session& session) {
    const auto job = [&](const Reading& reading) { print_count(session, reading); };
    Cluster* const cluster = session.options().cluster;
    return cluster != nullptr ? share_counts(session, *cluster, job) : session.for_each_poset(job);
}

}  // namespace linexact::cli
