// The inputs of the accuracy sweep: for each kind of argument an ordinary form, a hard one (tiny, huge,
// nearly parallel, nearly opposite, near lock) and an exactly degenerate one (zero, equal, opposite).
#pragma once

#include "../support/random.hpp"

namespace accuracy {

using test::m3;
using test::m4;
using test::v3;
using test::v4;

enum class kind { ordinary, hard, degenerate };

// Every function takes what it needs from one of these.
template <class T>
struct sample {
    m4<T> m, n;
    v3<T> a, b, c;
    xfm::basic_quat<T> p, q;
    v4<T> box;
    T s, t, zNear, zFar;
    xfm::euler_order order;
};

template <class T>
struct source : test::random<T> {
    kind which;

    static constexpr int range = sizeof(T) == 4 ? 100 : 900;
    static constexpr int digits = sizeof(T) == 4 ? 24 : 53;

    constexpr source(kind k, unsigned long long seed) : test::random<T>{seed}, which(k) {}

    constexpr bool hard() const { return which == kind::hard; }
    constexpr bool degenerate() const { return which == kind::degenerate; }
    constexpr bool half() { return this->below(2) == 0; }

    // 1, or if hard, up to 1/share of the type's exponent range either way.
    constexpr T size(int share = 1) { return hard() && half() ? this->power(-range / share, range / share) : T(1); }
    constexpr T small() {
        const T size = this->power(-digits - 2, -1);
        return size * this->sign();
    }

    constexpr v3<T> sized(int share = 1) {
        const v3<T> v = this->vector();
        return v * size(share);
    }

    constexpr v3<T> nudged(const v3<T>& v) {
        const v3<T> offset = this->vector();
        return v + offset * small();
    }

    constexpr sample<T> vectors() {
        sample<T> x{};
        x.a = sized();
        x.b = sized();
        x.s = angle();
        if (degenerate()) x.a = {};
        return x;
    }

    // A positive s and a power t of it, which is large only where s is near 1. a.x is a sine, and a.y an exponent.
    constexpr sample<T> powers() {
        sample<T> x{};
        const T gap = this->power(2 - digits, -2);
        const bool nearOne = hard() && half();
        x.s = this->between(0.5, 2);
        x.s = nearOne ? 1 + (x.s - 1) * gap : x.s * size();
        x.t = this->between(-1, 1) * (nearOne ? range / (4 * gap) : hard() ? 1 : 8);
        x.a.x = !hard() ? this->between(-1, 1) : nearOne ? 1 - gap : gap;
        x.a.x *= this->sign();
        x.a.y = this->between(-1, 1) * (hard() ? range * T(0.75) : 8);
        if (degenerate()) {
            x.s = 1;
            x.a = {this->sign(), 0, 0};
        }
        return x;
    }

    // a and b: unrelated; nearly parallel or opposite; exactly so.
    constexpr sample<T> pair() {
        sample<T> x{};
        x.a = this->vector();
        x.b = hard() ? nudged(x.a) : degenerate() ? x.a * 2 : this->vector();
        x.b *= this->sign();
        x.a *= size();
        x.b *= size();
        return x;
    }

    constexpr T angle() {
        if (!hard()) return this->between(-7, 7);
#if defined(_WIN32) // whose long double sine, the reference, is wrong for large angles
        return half() ? small() : this->between(-7, 7);
#else
        const int form = this->below(3);
        if (form == 0) return small();
        if (form == 1) return this->power(2, range);
        const T quarters = static_cast<T>(this->below(9));
        return quarters * xfm::pi<T> / 2 + small();
#endif
    }

    // p and q: unrelated; nearly equal or opposite, near the identity or a half turn; exactly so.
    constexpr sample<T> rotations() {
        sample<T> x{};
        x.a = sized();
        x.t = this->between(0, 1);
        x.p = this->rotation();
        if (which != kind::ordinary && half()) {
            const T offset = hard() ? small() : 0;
            const xfm::dvec3 axis = this->direction();
            x.p = test::unitQuat<T>(half() ? xfm::dvec4(axis, offset) : xfm::dvec4(axis * offset, 1));
        }
        x.q = degenerate() ? x.p : this->rotation();
        if (hard()) x.q = test::unitQuat<T>(xfm::detail::asVector(xfm::dquat(x.p) + xfm::dquat(x.q) * small()));
        x.q = x.q * this->sign();
        // The nearest matrix to the exact one of p.
        const auto q =
            xfm::detail::unitVector(v4<test::exact>(double{x.p.x}, double{x.p.y}, double{x.p.z}, double{x.p.w}));
        x.m = m4<T>(1);
        for (int c = 0; c < 3; ++c) {
            const v3<test::exact> axis(xfm::dvec3(x.m[c].xyz()));
            x.m[c] = v4<T>(xfm::dvec3(axis + cross(q.xyz(), cross(q.xyz(), axis) + axis * q.w) * 2), 0);
        }
        return x;
    }

    // Two rotations, three vectors and a size.
    constexpr sample<T> motions() {
        sample<T> x = rotations();
        x.b = sized();
        x.c = sized();
        x.s = size();
        return x;
    }

    // m: a pose; one with extreme, uneven scales and shear; one with zero scales if `flat` allows.
    constexpr sample<T> models(bool flat) {
        sample<T> x{};
        x.a = this->vector(10);
        x.b = this->scales();
        x.b *= v3<T>{this->sign(), 1, 1};
        x.c = this->direction();
        x.p = this->rotation();
        if (hard()) x.b *= v3<T>{size(8), size(8), size(8)};
        x.b *= size(2);
        if (degenerate() && flat) x.b *= v3<T>{this->below(2), this->below(2), this->below(2)};
        const v3<T> h = half() ? this->vector() : v3<T>{};
        x.m = compose(xfm::basic_decomposition<T>{x.a, x.p, x.b, h});
        return x;
    }

    // m: dense, a pose or a camera; if hard, with up to three small singular values, at any scale.
    constexpr sample<T> matrices(int share = 2) {
        sample<T> x{};
        x.n = this->matrix();
        x.box = this->vector4();
        const int form = this->below(3);
        x.m = form == 0   ? this->matrix()
              : form == 1 ? this->model()
                          : xfm::perspective<T>(1, 1.5, 0.1, 100) * this->rigid();
        if (hard()) {
            const m4<T> mixer = this->matrix();
            const T weak = this->power(-digits / 2, 0);
            x.m = x.n * xfm::scale(v3<T>{weak, half() ? weak : 1, half() ? weak : 1}) * mixer;
            x.m *= size(share);
        }
        return x;
    }

    // A ray from a along b, towards a shape of size s about c. m has three corners of it. If hard, the
    // shape is tiny and far, or the ray starts next to it, at any scale. If degenerate, the ray is along an axis.
    constexpr sample<T> sights() {
        sample<T> x{};
        x.c = this->vector(4);
        x.s = this->between(0.5, 2) * (hard() && half() ? this->power(-digits / 2, 0) : 1);
        const v3<T> away = this->direction();
        x.a = x.c + away * (hard() && half() ? x.s * (1 + xfm::abs(small())) : this->between(2, 20));
        x.b = x.c - x.a + this->vector() * x.s;
        if (degenerate()) {
            x.a = x.c + this->vector() * (x.s / 2) + v3<T>(0, 0, 8);
            x.b = {0, 0, -1};
        }
        for (int k = 0; k < 3; ++k) x.m[k] = {x.c + this->vector() * (2 * x.s), 0};
        const T scale = size(4);
        x.a *= scale;
        x.c *= scale;
        x.s *= scale;
        x.m *= scale;
        x.b *= size(4);
        return x;
    }

    // Eye a, target b, up c.
    constexpr sample<T> cameras() {
        sample<T> x{};
        x.a = degenerate() || half() ? v3<T>{} : this->vector(10);
        x.b = this->vector(10);
        x.c = hard() ? nudged(x.b - x.a) : !degenerate() ? this->vector() : half() ? x.b * 2 : v3<T>{};
        x.c *= size(2);
        const T k = size(2);
        x.a *= k;
        x.b *= k;
        return x;
    }

    // fovy s, aspect t, and a rectangle. m is a view, n a reversed projection, and a is a visible point.
    constexpr sample<T> lenses() {
        sample<T> x{};
        x.s = !hard() ? this->between(0.2, 2.5) : half() ? this->power(-20, 0) : xfm::pi<T> - this->power(-20, 0);
        x.t = this->between(0.5, 2.5);
        x.zNear = this->power(-7, 0);
        x.zFar = x.zNear * (1 + (hard() ? this->power(-20, 24) : this->power(3, 14)));
        x.box = {this->between(-1, -0.1), this->between(0.1, 1), this->between(-1, -0.1), this->between(0.1, 1)};
        if (hard() && half()) x.box.y = x.box.x + this->power(-16, -4);
        x.m = this->rigid();
        x.n = xfm::perspective<T>(1, x.t, x.zNear, 1e5, xfm::clip_space::direct3d().reversedZ());
        const v3<T> eyeSpace{this->between(-0.25, 0.25), this->between(-0.5, 0.5), -1};
        x.a = transformPoint(rigidInverse(x.m), eyeSpace * (hard() ? this->power(10, 14) : this->power(4, 8)));
        x.b = {this->between(0, 1920), this->between(0, 1080), this->power(-20, 0)};
        return x;
    }

    // Angles a and their rotation p: anywhere; near gimbal lock; at it.
    constexpr sample<T> eulers() {
        sample<T> x{};
        const int index = this->below(12);
        x.order = test::eulerOrders[index];
        x.a = this->vector(3.14);
        const T lock = (index < 6 ? this->sign() : 1 + this->sign()) * xfm::pi<T> / 2;
        if (which != kind::ordinary) x.a.y = lock + (hard() ? small() : 0);
        x.p = xfm::basic_quat<T>(fromEuler(xfm::dvec3(x.a), x.order));
        return x;
    }
};

} // namespace accuracy
