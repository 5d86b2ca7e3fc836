// Oriented boxes with axes that have no bound.
#ifndef XFM_BOUNDS_DETAIL_ENDLESS_HPP
#define XFM_BOUNDS_DETAIL_ENDLESS_HPP

#include "../../shapes.hpp"

namespace xfm {
template <class T>
struct basic_oriented_box;
} // namespace xfm

namespace xfm::detail::inline XFM_ISA {

// An axis that has no bound has the largest number as its largest component.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isEndless(const vec<T, 3>& axis) noexcept {
    return maxUnchecked(maxUnchecked(abs(axis.x), abs(axis.y)), abs(axis.z)) >= largest<T>;
}

template <floating T>
XFM_FN XFM_INLINE bool_for<T> hasEndless(const mat<T, 3, 3>& halfAxes) noexcept {
    const auto& [x, y, z] = halfAxes.columns;
    return isEndless(maxUnchecked(maxUnchecked(abs(x), abs(y)), abs(z)));
}

// f(axis) of each axis, for a linear f. One that has no bound only changes its direction.
template <floating U, floating T, class F>
XFM_FN XFM_INLINE mat<U, 3, 3> mappedAxes(const mat<T, 3, 3>& halfAxes, const F& f) noexcept {
    if (!detail::any(hasEndless(halfAxes))) [[likely]]
        return byColumn<mat<U, 3, 3>>(f, halfAxes);
    const auto mapped = [&f](const vec<T, 3>& axis) XFM_INLINE_LAMBDA {
        const auto endless = isEndless(axis);
        const vec<U, 3> image = f(detail::select(endless, rescaled(clampMagnitude(axis, largest<T>)), axis));
        const U size = largestMagnitude(image);
        const auto longest = [&size](const U& x) XFM_INLINE_LAMBDA {
            return opaque(detail::select(abs(x) == size, sign(x), x / orOne(size != 0, size))) * largest<U>;
        };
        return detail::select(endless, byComponent(longest, image), image);
    };
    return byColumn<mat<U, 3, 3>>(mapped, halfAxes);
}

// The axes with those that have no bound multiplied by `share`, so that sums of them stay finite.
template <floating T>
XFM_FN XFM_INLINE mat<T, 3, 3> finiteAxes(const mat<T, 3, 3>& halfAxes, scalar_of<T> share = 0x1p-10F) noexcept {
    if (!detail::any(hasEndless(halfAxes))) [[likely]]
        return halfAxes;
    const auto cut = [share](const vec<T, 3>& axis) XFM_INLINE_LAMBDA {
        return detail::select(isEndless(axis), roundedTo<T>(clampMagnitude(axis, largest<T>) * share), axis);
    };
    return byColumn<mat<T, 3, 3>>(cut, halfAxes);
}

template <class T>
struct oriented_box_guard {
    XFM_FN static bool_for<T> isOrdinary(const mat<T, 4, 4>& /*m*/, const basic_aabb<T>& box) noexcept {
        return isBounded(box);
    }

    XFM_FN static basic_oriented_box<T> careful(mat<T, 4, 4> m, basic_aabb<T> box) noexcept {
        vec<T, 3> center = centerOf(box);
        vec<T, 3> half = halfSizeOf(box);
        for (int i = 0; i < 3 && !isEmpty(box); ++i) {
            if (!(abs(box.lower[i]) >= largest<T> || abs(box.upper[i]) >= largest<T>)) continue;
            center[i] = 0;
            half[i] = largest<T>;
        }
        return transform(m, basic_oriented_box<T>{center, mat<T, 3, 3>(scale(half))});
    }
};

template <class T>
struct bounds_of_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_oriented_box<T>& box) noexcept {
        return !hasEndless(box.halfAxes);
    }

    // Each side that an axis without a bound leans towards has none either.
    XFM_FN static basic_aabb<T> careful(basic_oriented_box<T> box) noexcept {
        vec<T, 3> reach{};
        vec<T, 3> lean{};
        for (const vec<T, 3>& axis : box.halfAxes.columns) {
            if (isEndless(axis)) lean = (max)(lean, abs(axis));
            else reach += abs(axis);
        }
        basic_aabb<T> around{box.center - reach, box.center + reach};
        for (int i = 0; i < 3; ++i) {
            if (!(lean[i] > 0)) continue;
            around.lower[i] = -largest<T>;
            around.upper[i] = largest<T>;
        }
        return around;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
