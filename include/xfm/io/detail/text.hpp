// Every type as text, for io.hpp.
#ifndef XFM_IO_DETAIL_TEXT_HPP
#define XFM_IO_DETAIL_TEXT_HPP

#include "../../clip_space.hpp"
#include "../../detail/lanes/memory.hpp"
#include "../../gpu/detail/padded.hpp"
#include "../../maybe.hpp"
#include "../../scalar.hpp"

#include <string>

namespace xfm {
enum class euler_order;
enum class cube_face;
enum class axis_direction;
} // namespace xfm

// Each `text` takes a function that turns one number into a string.
namespace xfm::detail::inline XFM_ISA::io {

template <number T, class F>
std::string text(T x, const F& digits) {
    return digits(x);
}

template <class T, int N, class F>
std::string text(const vec<T, N>& v, const F& digits) {
    std::string result = "(";
    for (int i = 0; i < N; ++i) result.append(digits(v[i])).append(i + 1 < N ? ", " : ")");
    return result;
}

// One row to a line, with each column aligned to the right.
template <class T, int C, int R, class F>
std::string text(const mat<T, C, R>& m, const F& digits) {
    std::string result;
    for (int r = 0; r < R; ++r) {
        result += r == 0 ? "[" : "\n[";
        for (int c = 0; c < C; ++c) {
            std::size_t width = 0;
            for (int k = 0; k < R; ++k) width = (max)(width, digits(m[c][k]).size());
            const std::string cell = digits(m[c][r]);
            result.append(width - cell.size() + (c == 0 ? 0 : 2), ' ').append(cell);
        }
        result += ']';
    }
    return result;
}

template <class T, class F>
std::string text(const basic_affine<T>& a, const F& digits) {
    return text(mat<T, 4, 3>(toMat4(a)), digits);
}

template <class T, class F>
std::string text(const basic_quat<T>& q, const F& digits) {
    return std::string("xyzw").append(text(vec<T, 4>(q.x, q.y, q.z, q.w), digits));
}

template <same_as<clip_space> X, class F>
std::string text(X clip, const F& /*digits*/) {
    std::string result = clip.isLeftHanded ? "left-handed" : "right-handed";
    result.append(", depth ")
        .append(std::to_string(clip.nearDepth()))
        .append(" to ")
        .append(std::to_string(clip.farDepth()));
    return result.append(clip.isYDown ? ", y down" : ", y up")
        .append(clip.isTopLeft ? ", origin top left" : ", origin bottom left");
}

template <same_as<euler_order> X, class F>
std::string text(X order, const F& /*digits*/) {
    const auto letter = [order](int shift) { return static_cast<char>('x' + (static_cast<int>(order) >> shift & 3)); };
    return {letter(8), letter(4), letter(0)};
}

template <class X, class F>
    requires(same_as<X, cube_face> || same_as<X, axis_direction>)
std::string text(X face, const F& /*digits*/) {
    const int layer = static_cast<int>(face);
    return std::string(layer % 2 == 0 ? "positive_" : "negative_") + static_cast<char>('x' + layer / 2);
}

template <same_as<axis_system> X, class F>
std::string text(X axes, const F& digits) {
    std::string result = "axis_system{right: ";
    result.append(text(axes.right, digits)).append(", up: ").append(text(axes.up, digits));
    return result.append(", forward: ").append(text(axes.forward, digits)).append("}");
}

// `name{member: value, ...}` for a struct, from pairs of a label and a member.
#define XFM_FIELD(member) (std::string(#member ": ") += text(x.member, digits))
#define XFM_TEXT(name, ...) \
    template <class T, class F> \
    std::string text(const basic_##name<T>& x, const F& digits) { \
        std::string result = #name "{"; \
        for (const std::string& field : {__VA_ARGS__}) result.append(field).append(", "); \
        result.resize(result.size() - 2); \
        return result += '}'; \
    }
XFM_TEXT(dual_quat, XFM_FIELD(real), XFM_FIELD(dual))
XFM_TEXT(trs, XFM_FIELD(translation), XFM_FIELD(rotation), XFM_FIELD(scale))
XFM_TEXT(decomposition, XFM_FIELD(translation), XFM_FIELD(rotation), XFM_FIELD(scale), XFM_FIELD(shear))
XFM_TEXT(decomposition2d, XFM_FIELD(translation), XFM_FIELD(angle), XFM_FIELD(scale), XFM_FIELD(shear))
XFM_TEXT(swing_twist, XFM_FIELD(swing), XFM_FIELD(twist))
XFM_TEXT(plane, XFM_FIELD(normal), XFM_FIELD(d))
XFM_TEXT(ray, XFM_FIELD(origin), XFM_FIELD(direction))
XFM_TEXT(sphere, XFM_FIELD(center), XFM_FIELD(radius))
XFM_TEXT(aabb, XFM_FIELD(lower), XFM_FIELD(upper))
XFM_TEXT(clipped_line, XFM_FIELD(start), XFM_FIELD(end), XFM_FIELD(startWeight), XFM_FIELD(endWeight))
XFM_TEXT(clipped_vertex, XFM_FIELD(position), XFM_FIELD(weights))
#undef XFM_TEXT
#undef XFM_FIELD

template <class T, int C, int R, unsigned Least, class F>
std::string text(const storage::padded_mat<T, C, R, Least>& m, const F& digits) {
    return text(static_cast<mat<T, C, R>>(m), digits);
}

template <class T, auto Count, unsigned Least, class F>
std::string text(const storage::padded_array<T, Count, Least>& array, const F& digits);

template <class List, class F>
std::string textOfList(const List& list, int count, const F& digits) {
    std::string result = "{";
    for (int i = 0; i < count; ++i) result.append(i == 0 ? "" : ", ").append(text(list[i], digits));
    return result += '}';
}

template <class T, auto Count, unsigned Least, class F>
std::string text(const storage::padded_array<T, Count, Least>& array, const F& digits) {
    return textOfList(array, array.size(), digits);
}

template <class T, class F>
std::string text(const basic_corners<T>& points, const F& digits) {
    return textOfList(points, 8, digits);
}

template <class T, class F>
std::string text(const basic_view_volume<T>& volume, const F& digits) {
    return textOfList(volume.planes, 6, digits);
}

template <class T, class F>
std::string text(const basic_clipped_polygon<T>& polygon, const F& digits) {
    return textOfList(polygon, polygon.size(), digits);
}

template <labelled X, class F>
std::string text(const X& x, const F& digits) {
    const auto& [first, second] = x;
    std::string result = labels<X>::of[0];
    result.append("{").append(labels<X>::of[1]).append(": ").append(text(first, digits));
    return result.append(", ").append(labels<X>::of[2]).append(": ").append(text(second, digits)).append("}");
}

template <typed X, class F>
std::string text(const X& x, const F& digits) {
    return text(x.value, digits);
}

template <class T, class F>
std::string text(const maybe<T>& result, const F& digits) {
    return result ? text(*result, digits) : "empty";
}

// What has lanes is a list of what each holds.
template <class X, class F>
std::string textOfLanes(const X& x, const F& digits) {
    if constexpr (lanes::isMask<X>) {
        return textOfLanes(x.bits & 1, digits);
    } else if constexpr (in_lanes<number_in<X>>) {
        std::string result = "<";
        for (int i = 0; i < widthOf<number_in<X>>; ++i)
            result.append(i == 0 ? "" : ", ").append(text(laneOf(x, i), digits));
        return result += '>';
    } else {
        return text(x, digits);
    }
}

// Only for xfm's own types: `text` takes nothing that merely converts to one.
template <class X>
concept printable = in_lanes<X> || lanes::isMask<X> ||
                    (!number<X> && requires(const X& x, std::string (*digits)(double)) { io::text(x, digits); });

} // namespace xfm::detail::inline XFM_ISA::io

#endif
