#include <linexact/linexact.hpp>

namespace linexact {

std::string_view version() { return LINEXACT_VERSION; }

}  // namespace linexact
