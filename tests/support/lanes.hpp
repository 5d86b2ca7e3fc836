// Running one body on lanes and on plain values, and comparing the bits.
#pragma once

#include <xfm/wide.hpp>

#include <cmath>
#include <cstring>

namespace test {

// Number by number. One NaN is as good as another.
template <class X>
bool sameBits(const X& a, const X& b) {
    if constexpr (requires { a.present; }) {
        return a.present == b.present && sameBits(a.value, b.value);
    } else {
        using T = xfm::detail::number_in<X>;
        for (std::size_t at = 0; at < sizeof(X); at += sizeof(T)) {
            const auto p = xfm::detail::loadAt<T>(reinterpret_cast<const char*>(&a) + at);
            const auto q = xfm::detail::loadAt<T>(reinterpret_cast<const char*>(&b) + at);
            if (p != p ? q == q : p != q || std::signbit(p) != std::signbit(q))
                return false; // NOLINT(misc-redundant-expression)
        }
        return true;
    }
}

} // namespace test
