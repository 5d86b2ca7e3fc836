// The guard and the second form of lookAt.
#ifndef XFM_VIEW_DETAIL_LOOK_AT_HPP
#define XFM_VIEW_DETAIL_LOOK_AT_HPP

#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct look_at_guard {
    XFM_FN static bool_for<T> isOrdinary(const vec<T, 3>& eye, const vec<T, 3>& target, const vec<T, 3>& up,
                                         const T& /*forwardZ*/) noexcept {
        return isTrustedFrame(target - eye, up);
    }

    // For a camera that looks nearly or exactly along `up`, or nowhere, at any scale.
    XFM_FN static mat<T, 4, 4> careful(vec<T, 3> eye, vec<T, 3> to, vec<T, 3> up, T forwardZ) noexcept {
        using P = precise<T>;
        vec<T, 3> from = eye;
        if (isZero(up)) up.y = 1;
        if constexpr (same_as<T, double>) {
            up = rescaled(up);
            if ((max)(largestMagnitude(from), largestMagnitude(to)) > quarterOfRange<T>) {
                from *= 0.25;
                to *= 0.25;
            }
        }
        const vec<P, 3> step = toPrecise(to) - toPrecise(from);
        const double size = unitScale(largestMagnitude(as_dvec<T>(step)));
        as_dvec<T> d = roundedTo<double>(as_dvec<T>(step) * size);
        as_dvec<T> side(cross(step * P(size), toPrecise(up)));
        if (isZero(d)) {
            d.z = forwardZ;
            side.x = -forwardZ;
        } else if (largestMagnitude(side) < double{epsilon<T> / 16} * largestMagnitude(up)) {
            side = perpendicular(d) * -forwardZ;
        }
        const auto axes =
            as_dmat<T, 3>::fromRows(normalize(side) * -forwardZ, normalize(cross(side, d)), normalize(d) * forwardZ);
        return withOriginAt(mat<T, 3, 3>(axes), eye);
    }

    XFM_LONG_FORM static mat<T, 4, 4> inRegisters(const vec<T, 3>& eye, const vec<T, 3>& target,
                                                  const vec<T, 3>& upward, T forwardZ) noexcept {
        using L = four<T>;
        const L d(target.x - eye.x, target.y - eye.y, target.z - eye.z, 0);
        const L up(upward.x, upward.y, upward.z, 0);
        const L sideZxy = d * yzx(up) - yzx(d) * up;
        const L topZxy = yzx(sideZxy) * yzx(d) - zxy(sideZxy) * d;

        // Transposed, the three axes are the matrix's columns, and one root and one division serve them all.
        const L zx = zip<0>(sideZxy, topZxy);
        const L xy = zip<0>(d, abs(up));
        const L x = shuffle<2, 3, 0, 1>(zx, xy);
        const L y = shuffle<0, 1, 2, 3>(zip<2>(sideZxy, topZxy), xy);
        const L z = shuffle<0, 1, 0, 1>(zx, zip<2>(d, abs(up)));
        const L squares = x * x + y * y + z * z; // side, top, d, up

        // The four tests of `isTrustedFrame`, one to a lane.
        const L low = shuffle<0, 1, 0, 0>(permute<2, 1, 2, 3>(squares) * spread<3>(squares), L(0x1p-40F));
        if (!detail::all(low < squares * L(frameRatio, 0, 1, 1) + L(0, 0x1p126F, 0, 0))) [[unlikely]]
            return reloaded(carefully<look_at_guard>(eye, target, upward, forwardZ));

        const L scale = L(-forwardZ, 1, forwardZ, 0) / sqrt(squares);
        const L first = x * scale;
        const L second = y * scale;
        const L third = z * scale;
        return toMatrix<mat<T, 4, 4>>(first, second, third,
                                      L(0, 0, 0, 1) - (first * eye.x + second * eye.y + third * eye.z));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
