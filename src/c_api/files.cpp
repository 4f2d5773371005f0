// Posets from files.

#include "c_api/handles.hpp"

#include <linexact/read.hpp>

#include <cerrno>
#include <fstream>
#include <system_error>

using linexact::c_api::create;
using linexact::c_api::required;

namespace {

std::ifstream open_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    file.peek();  // A folder opens, and fails only when read.
    if (!file.is_open() || file.bad()) throw linexact::InputError(path + ": " + std::generic_category().message(errno));
    return file;
}

const char* or_auto(const char* name) { return name != nullptr ? name : "auto"; }

}  // namespace

struct linexact_reader {
    linexact_reader(const std::string& path, const linexact::ReadOptions& options, const linexact::Options& limits)
        : file(open_file(path)), reader(file, path, options, limits) {}

    std::ifstream file;
    linexact::Reader reader;
};

linexact_status linexact_reader_new(linexact_context* context, const char* path, const char* format, const char* header,
                                    const char* separator, size_t skip_lines, linexact_reader** reader) {
    return create(context, reader, [&] {
        const linexact::ReadOptions options{linexact::parse_format(or_auto(format)),
                                            linexact::parse_header(or_auto(header)),
                                            linexact::parse_separator(or_auto(separator)), skip_lines};
        return new linexact_reader(required(path, "the path"), options,
                                   context != nullptr ? context->options : linexact::Options());
    });
}

void linexact_reader_free(linexact_reader* reader) { delete reader; }

linexact_status linexact_reader_next(linexact_context* context, linexact_reader* reader, linexact_poset** poset) {
    return create(context, poset, [&] {
        std::optional<linexact::Reading> reading = required(reader, "the reader")->reader.next();
        return reading ? new linexact_poset{std::move(reading->poset)} : nullptr;
    });
}
