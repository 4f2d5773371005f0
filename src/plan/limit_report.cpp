#include "plan/limit_report.hpp"

#include "plan/shortlist.hpp"
#include "runtime/units.hpp"

namespace linexact {
namespace {

std::string how_far(const Candidate* running, Context& context) {
    const Progress progress = context.progress();
    std::string text = running == nullptr ? " while " + std::string(progress.stage)
                                          : " in the " + std::string(running->method().name) + " engine";
    text += ", after " + describe_seconds(progress.elapsed.count());
    if (progress.states > 0) text += " and " + describe_number(static_cast<double>(progress.states)) + " states";
    if (progress.fraction) text += " (" + describe_number(100 * *progress.fraction) + "% of the work)";
    if (running == nullptr) return text;
    const Forecast need = on_this_machine(*running, context);
    return text + "; it would need roughly " + describe_seconds(need.seconds) + " and " + describe_bytes(need.bytes);
}

}  // namespace

LimitReport::LimitReport(const LimitError& cause, const Candidate* running, Context& context)
    : LimitError(cause.limit(), cause.what() + how_far(running, context)) {}

}  // namespace linexact
