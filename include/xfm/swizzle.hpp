// GLSL's swizzles, with the letters as a template argument: one to four of xyzw, of rgba or of stpq.
#ifndef XFM_SWIZZLE_HPP
#define XFM_SWIZZLE_HPP

#include "vec.hpp"

namespace xfm::detail {

// The string of a swizzle, as the numbers of its components. `reach` is the least size of a vector that has them all.
struct letters {
    int at[4]{};
    int count, reach = 0;
    bool distinct = true;

    template <decltype(sizeof(int)) Size>
    consteval letters(const char (&text)[Size]) noexcept : count(Size - 1) {
        int set = -1;
        for (int i = 0; i < count && i < 4; ++i) {
            int found = 0;
            while (found < 12 && "xyzwrgbastpq"[found] != text[i]) ++found;
            at[i] = found % 4;
            for (int k = 0; k < i; ++k) distinct = distinct && at[k] != at[i];
            const int needs = found == 12 || (i > 0 && found / 4 != set) ? 5 : at[i] + 1;
            reach = needs > reach ? needs : reach;
            set = found / 4;
        }
        if (count < 1 || count > 4) reach = 5;
    }
};

} // namespace xfm::detail

namespace xfm::inline XFM_ISA {

/// The components that the letters name: `swizzle<"zyx">(v)` is GLSL's `v.zyx`. One letter gives a scalar.
template <detail::letters Name, class T, int N>
XFM_FN XFM_FORCE_INLINE auto swizzle(const vec<T, N>& v) noexcept {
    static_assert(Name.reach <= N, "a swizzle is one to four letters of xyzw, rgba or stpq that the vector has");
    using detail::member;
    if constexpr (Name.reach > N) return v;
    else if constexpr (Name.count == 1) return member<Name.at[0]>(v);
    else if constexpr (Name.count == 2) return vec<T, 2>(member<Name.at[0]>(v), member<Name.at[1]>(v));
    else if constexpr (Name.count == 3)
        return vec<T, 3>(member<Name.at[0]>(v), member<Name.at[1]>(v), member<Name.at[2]>(v));
    else return vec<T, 4>(member<Name.at[0]>(v), member<Name.at[1]>(v), member<Name.at[2]>(v), member<Name.at[3]>(v));
}

/// `setSwizzle<"xz">(v, value)` is GLSL's `v.xz = value`. No letter may come twice, and value may be v itself.
template <detail::letters Name, class T, int N>
XFM_INLINE XFM_DEVICE constexpr void
setSwizzle(vec<T, N>& v, detail::conditional_t<Name.count == 1, T, vec<T, Name.count>> value) noexcept {
    static_assert(Name.reach <= N && Name.distinct,
                  "setSwizzle takes different letters of xyzw, rgba or stpq that the vector has");
    if constexpr (Name.reach <= N) {
        detail::member<Name.at[0]>(v) = detail::componentOf<T, 0>(value);
        if constexpr (Name.count > 1) detail::member<Name.at[1]>(v) = value.y;
        if constexpr (Name.count > 2) detail::member<Name.at[2]>(v) = value.z;
        if constexpr (Name.count > 3) detail::member<Name.at[3]>(v) = value.w;
    }
}

} // namespace xfm::inline XFM_ISA

#endif
