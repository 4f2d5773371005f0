// Rough amounts in words, for messages.
#pragma once

#include <string>

namespace linexact {

[[nodiscard]] std::string describe_bytes(double bytes);
[[nodiscard]] std::string describe_seconds(double seconds);
[[nodiscard]] std::string describe_number(double number);

}  // namespace linexact
