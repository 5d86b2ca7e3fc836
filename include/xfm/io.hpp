// Every type as text, to a stream and, where the standard library has it, through std::format.
// Numbers follow the stream's settings or the format's: `std::setprecision(3)`, or `{:.3f}`.
#ifndef XFM_IO_HPP
#define XFM_IO_HPP

#include "io/detail/text.hpp"
#include "xfm.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>
#include <version>

#if defined(__cpp_lib_format)
#include <format>
#endif

namespace xfm::inline XFM_ISA {

/// A vector as (1, 2, 3), a quaternion as xyzw(0, 0, 0, 1), a matrix by rows, and lanes as <1, 2, 3, 4>.
/// A width applies to each number.
template <detail::io::printable X>
std::ostream& operator<<(std::ostream& stream, const X& x) {
    const std::streamsize width = stream.width(0);
    return stream << detail::io::textOfLanes(x, [&stream, width](auto number) {
               std::ostringstream digits;
               digits.copyfmt(stream);
               digits.width(width);
               digits << +number;
               return digits.str();
           });
}

} // namespace xfm::inline XFM_ISA

namespace xfm::detail::storage {
using xfm::operator<<; // for the twins of gpu.hpp
} // namespace xfm::detail::storage

namespace xfm::detail::lanes {
using xfm::operator<<;
} // namespace xfm::detail::lanes

#if defined(__cpp_lib_format)
/// The specification, without nested arguments, applies to each number as the type that it is.
template <xfm::detail::io::printable X>
struct std::formatter<X, char> { // NOLINT(cert-dcl58-cpp)
    std::string_view specification;

    constexpr auto parse(std::format_parse_context& context) {
        const auto stop = std::find(context.begin(), context.end(), '}');
        specification = std::string_view(context.begin(), stop);
        return stop;
    }

    template <class Context>
    auto format(const X& x, Context& context) const {
        const std::string pattern = std::string("{:").append(specification).append("}");
        const auto digits = [&pattern](auto number) { return std::vformat(pattern, std::make_format_args(number)); };
        const std::string text = xfm::detail::io::textOfLanes(x, digits);
        return std::copy(text.begin(), text.end(), context.out());
    }
};
#endif

#endif
