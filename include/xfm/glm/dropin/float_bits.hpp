// GLM's detail/type_half and detail/type_float, which programs use though they are not documented.
#ifndef XFM_GLM_DROPIN_FLOAT_BITS_HPP
#define XFM_GLM_DROPIN_FLOAT_BITS_HPP

#include "linear.hpp"

#include "../rounded_packs.hpp"

namespace glm::inline XFM_GLM_SPACE::detail {

using hdata = short;

XFM_FN XFM_INLINE hdata toFloat16(const float& x) noexcept { return static_cast<hdata>(glm::packHalf2x16({x, 0})); }
XFM_FN XFM_INLINE float toFloat32(hdata bits) noexcept { return xfm::unpackHalf2x16(static_cast<uint16>(bits)).x; }

template <real T>
union float_t {
    using float_type = T;
    using int_type = xfm::detail::conditional_t<same_as<T, float>, int32, int64>;

    XFM_MEMBER float_t(T x = 0) noexcept : f(x) {}

    [[nodiscard]] XFM_MEMBER bool negative() const noexcept { return i < 0; }
    [[nodiscard]] XFM_MEMBER int_type mantissa() const noexcept {
        return i & ((int_type{1} << xfm::detail::mantissaBits<T>)-1);
    }
    [[nodiscard]] XFM_MEMBER int_type exponent() const noexcept {
        return (i & highestOf<int_type>) >> xfm::detail::mantissaBits<T>;
    }

    int_type i;
    T f;
};

} // namespace glm::inline XFM_GLM_SPACE::detail

#endif
