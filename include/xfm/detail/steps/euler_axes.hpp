// The axes of an order of Euler angles.
#ifndef XFM_DETAIL_STEPS_EULER_AXES_HPP
#define XFM_DETAIL_STEPS_EULER_AXES_HPP

#include "../config.hpp"

namespace xfm::detail::inline XFM_ISA {

struct euler_axes {
    int first, second, other; // `other` is the axis that the first two leave
    bool repeats;             // the third axis is the first again
    double parity;            // first x second = parity * other
    bool valid;
};

// The hexadecimal digits of `code` are the three axes.
XFM_LEAF euler_axes axesOf(int code) noexcept {
    const int i = code >> 8;
    const int j = code >> 4 & 15;
    const int k = code & 15;
    if (i < 0 || i > 2 || j > 2 || k > 2 || i == j || j == k) return {0, 1, 2, false, 1, false};
    return {i, j, 3 - i - j, i == k, j == (i + 1) % 3 ? 1. : -1., true};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
