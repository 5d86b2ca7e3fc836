// The rectangle around the points of a shape's outline.
#ifndef XFM_BOUNDS_DETAIL_OUTLINE_HPP
#define XFM_BOUNDS_DETAIL_OUTLINE_HPP

#include "../../camera.hpp"

namespace xfm::detail::inline XFM_ISA {

// D is double. `low` and `high` are in normalised device coordinates, and `nearPlane` is in eye space.
template <real D>
struct outline {
    mat<D, 4, 4> proj;
    vec<D, 4> nearPlane;
    vec<D, 2> low{largest<D>}, high{-largest<D>};

    XFM_MEMBER outline(const mat<D, 4, 4>& projection, clip_space clip) noexcept
        : proj(projection), nearPlane((row(proj, 2) - row(proj, 3) * clip.nearDepth()) * (clip.isReversedZ ? -1 : 1)) {}

    // An oblique near plane may pass beside the eye. What is behind the eye then runs off the screen.
    XFM_DEVICE constexpr void add(const vec<D, 4>& eye) noexcept {
        const vec<D, 4> p = proj * eye;
        const vec<D, 2> ndc = p.xy() / (max)(p.w, 1e-150);
        low = (min)(low, ndc);
        high = (max)(high, ndc);
    }

    // For a point that rounding has left beside the near plane.
    XFM_DEVICE constexpr void addOnNearPlane(const vec<D, 4>& eye) noexcept {
        const vec<D, 3> across = normalize(nearPlane.xyz());
        const vec<D, 3> flat = roundedTo<D>(eye.xyz() - across * dot(across, eye.xyz()));
        add({flat - across * (nearPlane.w / extentOr(length(nearPlane.xyz()), 1)), 1});
    }

    // The corners beyond the near plane, and where the edges cross it.
    XFM_DEVICE constexpr void addBox(const mat<D, 4, 4>& view, const basic_corners<D>& box) noexcept {
        vec<D, 4> eye[8];
        D heights[8];
        for (int i = 0; i < 8; ++i) {
            eye[i] = view * vec<D, 4>(box[i], 1);
            heights[i] = dot(nearPlane, eye[i]);
        }
        for (int i = 0; i < 8; ++i) {
            if (heights[i] < 0) continue;
            add(eye[i]);
            for (int k = 1; k < 8; k *= 2) {
                const D in = heights[i];
                const D out = heights[i ^ k];
                if (out < 0) addOnNearPlane(eye[i] * (out / (out - in)) + eye[i ^ k] * (in / (in - out)));
            }
        }
    }

    // The leftmost, rightmost, lowest and highest points of a sphere, or of the circle on the near plane that has the
    // unit normal `across`. They are in the space that toEye comes from.
    XFM_DEVICE constexpr void addTouchingPoints(const mat<D, 4, 4>& toEye, const vec<D, 3>& center, D radius,
                                                const vec<D, 3>& across) noexcept {
        const auto addPoint = [&](const vec<D, 3>& p) {
            const vec<D, 4> eye = toEye * vec<D, 4>(p, 1);
            if (!isZero(across)) addOnNearPlane(eye);
            else if (!(dot(nearPlane, eye) < 0)) add(eye);
        };
        // A row of the projection, from the centre and within the circle's plane.
        const auto planeOf = [&](int i) {
            const vec<D, 4> whole = row(proj, i) * toEye;
            return vec<D, 4>(whole.xyz() - across * dot(across, whole.xyz()), dot(whole, vec<D, 4>(center, 1)));
        };
        const auto form = [radius](const vec<D, 4>& u, const vec<D, 4>& v) {
            return u.w * v.w - radius * radius * dot(u.xyz(), v.xyz());
        };
        addPoint(center);
        const vec<D, 4> w = planeOf(3);
        for (int axis = 0; axis < 2; ++axis) {
            // The plane x - u w touches where form(plane, plane) is 0. That is a quadratic in u, solved with no
            // division.
            const vec<D, 4> x = planeOf(axis);
            const D outer = length(w.xyz() * x.w - x.xyz() * w.w);
            const D inner = radius * length(cross(x.xyz(), w.xyz()));
            if (outer < inner) continue;
            const D q = form(x, w) + copysign(radius * sqrt(outer - inner) * sqrt(outer + inner), form(x, w));
            const vec<D, 4> touching[] = {x * form(w, w) - w * q, x * q - w * form(x, x)};
            for (const vec<D, 4>& side : touching) addPoint(center - normalize(side.xyz()) * copysign(radius, side.w));
        }
    }

    template <real T>
    XFM_FN maybe<vec<T, 4>> within(const vec<T, 4>& rect, clip_space clip) const noexcept {
        if (low.x > 1 || low.y > 1 || high.x < -1 || high.y < -1) return {};
        const auto toWindow = viewport<D>(rect.x, rect.y, rect.z, rect.w, clip);
        const vec<D, 2> a = transformPoint(toWindow, {(max)(low, -1), 0}).xy();
        const vec<D, 2> b = transformPoint(toWindow, {(min)(high, 1), 0}).xy();
        return vec<T, 4>(vec<D, 4>((min)(a, b), abs(b - a)));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
