// A change of coordinate system, which only reorders and negates.
#ifndef XFM_DETAIL_STEPS_AXIS_MAP_HPP
#define XFM_DETAIL_STEPS_AXIS_MAP_HPP

#include "../check.hpp"
#include "../traits.hpp"

namespace xfm::detail::inline XFM_ISA {

// Axis i of the result is axis source[i] of the input, times sign[i].
struct axis_map {
    int source[3]{0, 1, 2};
    int sign[3]{1, 1, 1};

    // The directions are numbered +x, -x, +y and so on.
    template <class System>
    XFM_MEMBER axis_map(System from, System to) noexcept {
        XFM_CHECK(spans(from) && spans(to), "axis_system: right, up and forward must lie along three different axes");
        join(static_cast<unsigned>(from.right), static_cast<unsigned>(to.right));
        join(static_cast<unsigned>(from.up), static_cast<unsigned>(to.up));
        join(static_cast<unsigned>(from.forward), static_cast<unsigned>(to.forward));
    }

    template <class System>
    XFM_LEAF static bool spans(System s) noexcept {
        const auto bit = [](auto direction) { return 1U << (static_cast<unsigned>(direction) / 2 & 7); };
        return (bit(s.right) | bit(s.up) | bit(s.forward)) == 7;
    }

    XFM_MEMBER void join(unsigned from, unsigned to) noexcept {
        source[to / 2 % 3] = static_cast<int>(from / 2 % 3);
        sign[to / 2 % 3] = from % 2 == to % 2 ? 1 : -1;
    }

    XFM_LEAF int determinant() const noexcept {
        return sign[0] * sign[1] * sign[2] * (source[1] == (source[0] + 1) % 3 ? 1 : -1);
    }

    template <class T>
    XFM_LEAF vec<T, 3> reordered(const vec<T, 3>& v) const noexcept {
        return {v[source[0]], v[source[1]], v[source[2]]};
    }

    template <class T>
    XFM_LEAF vec<T, 3> operator()(const vec<T, 3>& v) const noexcept {
        return reordered(v) * vec<T, 3>(sign[0], sign[1], sign[2]);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
