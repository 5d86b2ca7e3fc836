// What the types of spaces.hpp are, and which of them may meet.
#ifndef XFM_SPACES_DETAIL_SPACED_HPP
#define XFM_SPACES_DETAIL_SPACED_HPP

#include "../../detail/base/traits.hpp"

namespace xfm {

/// Ready-made spaces. Any other type, even an incomplete one, is a space too.
namespace space {
struct object;
struct world;
struct eye;
struct clip;
struct ndc;
struct window;
} // namespace space

template <class Space, class T = float>
struct point_in;
template <class Space, class T = float>
struct vector_in;
template <class Space, class T = float>
struct normal_in;
template <class From, class To, class M = mat4>
struct mapping;

} // namespace xfm

namespace xfm::detail {

// So that arrays of them come into lanes.
#define XFM_OPERATOR(X) \
    template <class Space, class T> \
    inline constexpr bool isTyped<X<Space, T>> = true; \
    template <class Space, class T> \
    struct shape_of<X<Space, T>> { \
        using type = T; \
        template <class U> \
        using with = X<Space, U>; \
    };
XFM_OPERATOR(point_in)
XFM_OPERATOR(vector_in)
XFM_OPERATOR(normal_in)
#undef XFM_OPERATOR

template <class From, class To, class M>
inline constexpr bool isTyped<mapping<From, To, M>> = true;
template <class From, class To, class M>
struct shape_of<mapping<From, To, M>> {
    using type = number_in<M>;
    template <class U>
    using with = mapping<From, To, typename shape_of<M>::template with<U>>;
};

// A vector or a normal in this space.
template <class X, class Space>
concept direction_in =
    same_as<X, vector_in<Space, typename X::value_type>> || same_as<X, normal_in<Space, typename X::value_type>>;

template <class X>
concept direction = typed<X> && direction_in<X, typename X::space_type>;

// Two directions in one space.
template <class A, class B>
concept directions = direction<A> && direction<B> && same_as<typename A::space_type, typename B::space_type>;

// Two of one kind in one space. One may be in lanes.
template <class A, class B>
concept alike = typed<A> && typed<B> && same_as<single_lane<A>, single_lane<B>>;

inline namespace XFM_ISA {

// A point, a vector or a normal like X, but with the scalar of this value.
template <class X, class T, int N>
XFM_FN XFM_FORCE_INLINE auto withValue(const vec<T, N>& value) noexcept {
    return typename shape_of<X>::template with<T>(value);
}

} // namespace XFM_ISA

} // namespace xfm::detail

#endif
