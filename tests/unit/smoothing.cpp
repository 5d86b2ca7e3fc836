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

REAL_TEST("a step that would round to nothing moves by the least amount") {
    using T = TestType;
    const T x = T(20000) * (test::eps<float> / test::eps<T>);
    CHECK((moveTowards(x, 0, T(0.0001)) == std::nextafter(x, T(0)) && moveTowards(x, 0, 0) == x));
    CHECK(moveTowards(x, 0, T(-0.0001)) == std::nextafter(x, 2 * x));
    CHECK(moveTowards(T(16384), 0, T(1e-20)) == std::nextafter(T(16384), T(0)));
    v3<T> p(x, 1, 0);
    const v3<T> to(x + 1, 0, 1);
    for (int frame = 0; frame < 2000; ++frame) p = moveTowards(p, to, T(0.001));
    CHECK(p == to);

    auto q = angleAxis(T(2), v3<T>(1, 2, 3));
    const auto goal = q * angleAxis(200 * test::eps<T>, v3<T>(3, 1, 2));
    for (int frame = 0; frame < 400; ++frame) q = moveTowards(q, goal, test::eps<T> / 100);
    CHECK(q == goal);
}

TEST_CASE("a slow spring arrives too") {
    float x = 5000;
    float velocity = 0;
    quat q = angleAxis(2.F, {1, 2, 3});
    const quat goal = q * angleAxis(0.001F, {3, 1, 2});
    vec3 spin{};
    for (int frame = 0; frame < 240 * 200; ++frame) {
        const float next = smoothDamp(x, 5050, velocity, 30, 1.F / 240);
        if (next < x || next > 5050) FAIL("it went from " << x << " to " << next);
        x = next;
        if (q != goal) q = smoothDamp(q, goal, spin, 30, 1.F / 240);
    }
    CHECK((x == 5050 && q == goal));
}

REAL_TEST("a rotation that moves away stays at half a turn") {
    using T = TestType;
    const auto to = angleAxis(T(0.5), v3<T>(1, 2, 3));
    auto q = to * angleAxis(T(1), v3<T>(0, 1, 0));
    for (int frame = 1; frame < 30; ++frame) {
        q = moveTowards(q, to, radians(T(-18)));
        REQUIRE(off(angle(q, to), std::min(1 + frame * ref::pi / 10, ref::pi)) <= 8);
    }
}

TEST_CASE("a double that follows a target stays a double") {
    float velocity = 0;
    STATIC_REQUIRE(moveTowards(6378137.125, 6378138.F, 0.125F) == 6378137.25);
    CHECK(off(smoothDamp(6378137.125, 6378137.375, velocity, 2.F, 1.F), 6378137.375 + spring(-0.25, 0, 2, 1).first) <=
          1);
}
