#include "../support/check.hpp"

#include <xfm/smoothing.hpp>

namespace {

// The closed form of the spring from `gap` with this velocity: where it is after a time, and how fast.
std::pair<double, double> spring(long double gap, long double velocity, long double smoothTime, long double time) {
    const long double frequency = 2 / smoothTime;
    const long double slope = velocity + frequency * gap;
    const long double decay = std::exp(-frequency * time);
    return {static_cast<double>((gap + slope * time) * decay),
            static_cast<double>((velocity - frequency * slope * time) * decay)};
}

} // namespace

REAL_TEST("moveTowards goes its distance, and arrives exactly") {
    using T = TestType;
    STATIC_REQUIRE((moveTowards(T(1), 5, 3) == 4 && moveTowards(T(1), -5, 3) == -2 && moveTowards(T(1), 5, -3) == -2));
    for (const T size : extremes<T>()) {
        const v3<T> to = v3<T>(3, 0, 4) * size;
        CHECK(off(moveTowards(v3<T>{}, to, size), ref::vector(to) * (ref::real(1) / 5)) <= 4);
        CHECK((moveTowards(-to, to, 11 * size) == to && moveTowards(to, to, 0) == to &&
               moveTowards(-to, to, test::infinity<T>) == to));
    }
    const auto q = angleAxis(T(1), v3<T>(0, 1, 0));
    CHECK(off(moveTowards(basic_quat<T>::identity(), q, 0.25), ref::turn(0.25, {0, 1, 0})) <= 4);
}

REAL_TEST("smoothDamp is the exact spring, at any frame rate") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 2000; ++i) {
        const T gap = r.between(-9, 9);
        const T smoothTime = r.power(-4, 4);
        const T dt = smoothTime * r.power(-12, 0);
        T velocity = r.between(-9, 9) / smoothTime;
        const auto [place, speed] = spring(gap, velocity, smoothTime, dt);
        REQUIRE(off(smoothDamp(gap, 0, velocity, smoothTime, dt), place, 9) <= 4);
        REQUIRE(off(velocity, speed, 18 / smoothTime) <= 4);
    }
    for (const int rate : {1, 30, 240}) {
        v3<T> p(8, 0, -2);
        v3<T> velocity(0, 3, 0);
        auto q = angleAxis(T(2), v3<T>(0, 0, 1));
        v3<T> spin{};
        for (int frame = 0; frame < rate; ++frame) {
            p = smoothDamp(p, {0, 0, -2}, velocity, T(0.75), T(1) / static_cast<T>(rate));
            q = smoothDamp(q, -basic_quat<T>::identity(), spin, T(0.75), T(1) / static_cast<T>(rate));
        }
        CHECK(off(p, {spring(8, 0, 0.75, 1).first, spring(0, 3, 0.75, 1).first, -2}, 8) <= 4 + rate / 8.0);
        CHECK(off(q, ref::turn(spring(2, 0, 0.75, 1).first, {0, 0, 1})) <= 4 + rate / 8.0);
    }
}

REAL_TEST("smoothDamp waits for a dt of 0, jumps for a smoothTime of 0, and comes to rest on its target") {
    using T = TestType;
    T velocity = 2;
    CHECK((smoothDamp(T(0.1), 7, velocity, 1, 0) == T(0.1) && smoothDamp(T(0.1), 7, velocity, 0, 0) == T(0.1) &&
           velocity == 2));
    CHECK((smoothDamp(T(0.1), 7, velocity, 0, 0.01) == 7 && velocity == 0));
    CHECK(smoothDamp(T(0.1), 7, velocity, 1, test::infinity<T>) == 7);
    for (const T target : {T(0), T(1000.1)}) {
        T x = 3;
        auto q = angleAxis(T(3), v3<T>(1, 2, 3));
        const auto goal = angleAxis(target, v3<T>(1, 0, 1));
        v3<T> spin{};
        for (int frame = 0; frame < 12000; ++frame) {
            x = smoothDamp(x, target, velocity, T(0.1), T(1) / 240);
            q = smoothDamp(q, goal, spin, T(0.1), T(1) / 240);
        }
        CHECK((x == target && velocity == 0 && q == goal && spin == v3<T>{}));
    }
}

REAL_TEST("wrapAngle keeps the direction of an angle of any size") {
    using T = TestType;
    STATIC_REQUIRE((wrapAngle(pi<T>) == pi<T> && wrapAngle(T(-0.1)) == T(-0.1) && wrapAngle(T(4)) < 0));
    test::random<T> r;
    for (int i = 0; i < 2000; ++i) {
        const T a = r.power(1, 9) * r.sign();
        REQUIRE(off(wrapAngle(a), ref::atan2(ref::sin(a), ref::cos(a)), ref::pi) <= 2);
    }
    CHECK((std::abs(wrapAngle(T(1e30))) <= pi<T> && std::isnan(wrapAngle(test::nan<T>))));
}

REAL_TEST("toEulerNear follows a curve through whole turns and through gimbal lock") {
    using T = TestType;
    for (const euler_order order : test::eulerOrders) {
        CAPTURE(order);
        v3<T> previous(0.3, 0.05, -0.2);
        for (int step = 1; step <= 160; ++step) {
            // Every twentieth step is a right angle.
            const v3<T> angles(0.3 + step * 0.06, step * pi<double> / 40, -0.2 - step * 0.05);
            const auto q = fromEuler(angles, order);
            const v3<T> got = toEulerNear(step % 2 == 0 ? q : -q, order, previous);
            REQUIRE(off(fromEuler(got, order), q) <= 16); // angles of 12 have coarser steps
            REQUIRE(distance(got, angles) < (step % 20 == 0 ? 0.1 : 1e-4));
            previous = got;
        }
    }
}
