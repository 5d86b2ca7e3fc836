// xfm's own powers, logarithms and trigonometry against the C library's long double, where tests/accuracy does not
// look: special values, the ends of the range, and results that must be exact.

#include "../support/check.hpp"

#include <xfm/glsl.hpp>

namespace {

template <class T>
std::vector<T> specialValues() {
    using limits = std::numeric_limits<T>;
    std::vector<T> all = {test::nan<T>};
    // Among them are arguments whose exp and exp2 are subnormal, or only just finite.
    for (const T size : {T(0),
                         limits::denorm_min(),
                         limits::min() / 3,
                         limits::min(),
                         T(0.5),
                         1 - test::eps<T> / 2,
                         T(1),
                         1 + test::eps<T>,
                         T(2),
                         T(3),
                         T(88.5),
                         T(95),
                         T(127.5),
                         T(140),
                         T(709.5),
                         T(720),
                         T(1023.5),
                         T(1060),
                         1 / test::eps<T> + 1,
                         T(1e30),
                         limits::max(),
                         test::infinity<T>})
        all.insert(all.end(), {size, -size});
    return all;
}

template <class T>
bool agrees(T got, long double exact) {
    using limits = std::numeric_limits<T>;
    if (std::isnan(exact)) return std::isnan(got);
    if (std::signbit(got) != std::signbit(exact)) return false;
    if (std::abs(exact) > limits::max()) return std::isinf(got) || std::abs(got) == std::abs(static_cast<T>(exact));
    return std::abs(got - exact) <=
           4 * test::eps<T> * std::max<long double>(std::abs(exact), exact == 0 ? 0 : limits::min());
}

} // namespace

// Of one number, and of a vector's component beside others that are hard in other ways.
#define CHECK_LIKE_C(name) \
    CHECK((agrees(xfm::name(x), std::name(exact)) && agrees(name(v3<T>(0, test::nan<T>, x)).z, std::name(exact))))

REAL_TEST("special values and the ends of the range give what C gives") {
    using T = TestType;
    for (const T x : specialValues<T>()) {
        CAPTURE(x);
        const long double exact = x;
        CHECK_LIKE_C(exp);
        CHECK_LIKE_C(exp2);
        CHECK_LIKE_C(log);
        CHECK_LIKE_C(log2);
        CHECK_LIKE_C(asin);
        CHECK_LIKE_C(acos);
        if (!(std::abs(x) > 1e4 && std::isfinite(x))) CHECK_LIKE_C(tan); // not every C library is right beyond
        for (const T y : specialValues<T>()) {
            CAPTURE(y);
            const long double power = std::pow(exact, static_cast<long double>(y));
            REQUIRE((agrees(xfm::pow(x, y), power) && agrees(pow(v3<T>(-2, 0, x), v3<T>(y)).z, power)));
        }
    }
}

REAL_TEST("a power that a number can hold is exact, as a constant too") {
    using T = TestType;
    test::random<T> r;
    int wrong = 0;
    for (int n = 1; n < 4000; ++n) {
        const auto whole = static_cast<T>(n);
        const T any = r.between(1, 2) * r.power(-100, 100);
        const T few = static_cast<T>(n % 250 - 125);
        wrong += xfm::pow(any, T(1)) != any || xfm::pow(-whole, T(2)) != whole * whole ||
                 xfm::pow(whole * whole, T(0.5)) != whole || xfm::pow(few, T(3)) != few * few * few ||
                 xfm::exp2(few) != std::ldexp(T(1), n % 250 - 125) || xfm::log2(xfm::exp2(few)) != few;
    }
    CHECK(wrong == 0);
    STATIC_REQUIRE((pow(v3<T>(10, -10, 0), v3<T>(2, 3, 4)) == v3<T>(100, -1000, 0) && xfm::log2(T(8)) == 3));
    STATIC_REQUIRE((xfm::exp(T(0)) == 1 && xfm::log(T(1)) == 0 && xfm::acos(T(1)) == 0 && xfm::acos(T(-1)) == pi<T> &&
                    xfm::asin(T(1)) == pi<T> / 2 && xfm::cos(T(0)) == 1 && xfm::tan(T(0)) == 0));
}

TEST_CASE("the sine, cosine and tangent of a float keep their digits next to each quarter turn") {
    int wrong = 0;
    for (int quarters = 1; quarters < 5400; ++quarters) {
        const auto x = static_cast<float>(quarters * pi<double> / 2);
        const double exact = x;
        wrong += !agrees(xfm::sin(x), std::sin(exact)) || !agrees(xfm::cos(x), std::cos(exact)) ||
                 !agrees(xfm::tan(x), std::tan(exact));
    }
    CHECK(wrong == 0);
}
