#pragma once

#include <linexact/export.h>

#include <cstddef>
#include <functional>
#include <span>

namespace linexact {

/// The processes that share one count, and the one way in which they talk. The `linexact` program supplies an MPI
/// version; the library itself does not link MPI. It is used from the calling thread only.
class LINEXACT_API Cluster {
public:
    using Message = std::span<const std::byte>;
    /// Gives the room for a message of `bytes` bytes from the process `sender`.
    using Inbox = std::function<std::byte*(unsigned sender, std::size_t bytes)>;

    virtual ~Cluster() = default;
    [[nodiscard]] virtual unsigned rank() const = 0;
    [[nodiscard]] virtual unsigned size() const = 0;
    /// All processes call this together. outgoing[r] goes to process r, the caller included. `inbox` is called once
    /// for each sender, in rising order, and the messages have arrived when the call returns.
    virtual void exchange(std::span<const Message> outgoing, const Inbox& inbox) = 0;
};

}  // namespace linexact
