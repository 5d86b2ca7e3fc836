// What has no meaning in spaces.hpp. Each gets an error that names both types, with their spaces, and not a list of
// candidates. A call that has a meaning is more specialised or more constrained than these, and wins.
#ifndef XFM_SPACES_DETAIL_SPACE_ERRORS_HPP
#define XFM_SPACES_DETAIL_SPACE_ERRORS_HPP

#include "spaced.hpp"

namespace xfm::inline XFM_ISA {

// GCC quotes the line of the declaration, so each stands on one line with its message.
// clang-format off
#define XFM_OPERATOR(name, ...) \
    template <class A, class B> requires(detail::typed<A> && detail::typed<B> && !(__VA_ARGS__)) \
    void name(const A&, const B&) XFM_REFUSED("both must be in one space, and a point is not a vector: carry one with a mapping, or subtract two points");
XFM_OPERATOR(operator+, detail::direction<A> && detail::alike<A, B>)
XFM_OPERATOR(operator-, detail::direction<A> && detail::alike<A, B>)
XFM_OPERATOR(operator==, detail::alike<A, B>)
XFM_OPERATOR(dot, detail::directions<A, B>)
XFM_OPERATOR(cross, detail::directions<A, B>)
XFM_OPERATOR(distance, false)
XFM_OPERATOR(reflect, false)
#undef XFM_OPERATOR

template <detail::typed A, detail::typed B, class K> requires(!detail::alike<A, B>)
void mix(const A&, const B&, K) XFM_REFUSED("both must be of one kind and in one space: carry one with a mapping");

template <detail::typed A, detail::typed B>
void operator*(const A&, const B&) XFM_REFUSED("the mapping on the left must start in the space that the right is in, or ends in: a * b applies b first");

template <detail::typed A, detail::placed B>
void operator*(const A&, const B&) XFM_REFUSED("the mapping must start in the space of the ray, sphere or box, and not end in space::clip");

template <detail::typed A, detail::placed B>
void transform(const A&, const B&) XFM_REFUSED("the mapping must start in the space of the ray, sphere or box, and not end in space::clip");

#define XFM_OPERATOR(name) \
    template <detail::placed A, class B> requires(detail::placed<B> ? !detail::placed_in<B, detail::space_of<A>> : detail::typed<B>) \
    void name(const A&, const B&) XFM_REFUSED("both must be in one space: carry one with a mapping");
XFM_OPERATOR(raycast)
XFM_OPERATOR(intersects)
XFM_OPERATOR(contains)
XFM_OPERATOR(closestPoint)
XFM_OPERATOR(merge)
#undef XFM_OPERATOR

template <class A, class B> requires(!detail::placed<B> && detail::typed<A> != detail::typed<B> && !detail::arithmetic<A> && !detail::arithmetic<B> && (detail::packed<A> && detail::packed<B>))
void operator*(const A&, const B&) XFM_REFUSED("one of these has no space: give it one, as in point_in<space::world>(p), or use the other's .value");

template <class A, class B> requires(detail::typed<A> && detail::typed<B>)
void viewVolume(const A&, const B&, clip_space) XFM_REFUSED("it takes the view and then the projection, which must start where the view ends");

template <detail::typed P, detail::typed A, detail::typed B>
void project(const P&, const A&, const B&, const detail::type_identity_t<vec<typename P::value_type, 4>>&, clip_space) XFM_REFUSED("it takes a point, the view that starts in its space, and then the projection");

template <detail::typed P, detail::typed A, detail::typed B>
void unproject(const P&, const A&, const B&, const detail::type_identity_t<vec<typename P::value_type, 4>>&, clip_space) XFM_REFUSED("it takes a point in space::window, the view, and then the projection");
// clang-format on

} // namespace xfm::inline XFM_ISA

#endif
