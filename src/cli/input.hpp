// A file or standard input, whose reading can be cut short.
#pragma once

#include <functional>
#include <memory>
#include <streambuf>
#include <string>

namespace linexact::cli {

class Input : public std::streambuf {
public:
    /// "-" is standard input. `tick` is called before each read and while it waits; what it throws ends the wait.
    Input(const std::string& path, std::function<void()> tick);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    ~Input() override;

    [[nodiscard]] const std::string& name() const noexcept { return name_; }

private:
    int_type underflow() override;
    [[noreturn]] void fail(const std::string& action) const;

    std::string name_;
    std::function<void()> tick_;
    std::unique_ptr<char[]> buffer_;
    int descriptor_;
    bool is_standard_;
};

}  // namespace linexact::cli
