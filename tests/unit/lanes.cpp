// The one test of every back end: each operation against the same on single numbers.

#include "../support/check.hpp"

#include <functional>

namespace {

template <class T>
bool sameBits(T a, T b) {
    if constexpr (std::is_integral_v<T>) return a == b;
    else return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

template <class L>
std::vector<typename L::value_type> numbersOf(const L& v) {
    return {std::begin(v.lanes), std::end(v.lanes)};
}

// Whether each lane of `got` is f of that lane of a and b.
template <class Got, class L, class F>
bool gives(const Got& got, const L& a, const L& b, F f) {
    for (int i = 0; i < L::size(); ++i) {
        if (!sameBits<decltype(f(a[i], b[i]))>(got[i], f(a[i], b[i]))) return false;
    }
    return true;
}

template <class L, class T = typename L::value_type>
void checkAnyNumbers(const L& a, const L& b) {
    CAPTURE(numbersOf(a), numbersOf(b));
    REQUIRE(
        (gives(a + b, a, b, std::plus()) && gives(a - b, a, b, std::minus()) && gives(a * b, a, b, std::multiplies())));
    REQUIRE((gives(a * 3, a, b, [](T x, T) { return x * 3; }) && gives(-a, a, b, [](T x, T) { return -x; })));
    REQUIRE((gives(a < b, a, b, std::less()) && gives(a <= b, a, b, std::less_equal()) &&
             gives(a == b, a, b, std::equal_to())));
    REQUIRE((gives(a > b, a, b, std::greater()) && gives(a >= b, a, b, std::greater_equal()) &&
             gives(a != b, a, b, std::not_equal_to())));
    REQUIRE(gives(!(a < b) && (a < 1 || b < 1), a, b, [](T x, T y) { return !(x < y) && (x < 1 || y < 1); }));
    REQUIRE(gives(detail::minUnchecked(a, b), a, b, [](T x, T y) { return x < y ? x : y; }));
    REQUIRE(gives(detail::maxUnchecked(a, b), a, b, [](T x, T y) { return x > y ? x : y; }));
    REQUIRE(gives(detail::select(a < b, b, a), a, b, [](T x, T y) { return x < y ? y : x; }));
    REQUIRE(gives(detail::as_double<L>(a), a, b, [](T x, T) { return static_cast<double>(x); }));
    unsigned less = 0;
    for (int i = 0; i < L::size(); ++i) less |= a[i] < b[i] ? 1U << i : 0;
    REQUIRE(detail::setLanes(a < b) == less);
    REQUIRE((detail::any(a < b) == (less != 0) && detail::all(a < b) == (less + 1 == 1U << L::size())));
}

template <class T, int W>
void checkReals() {
    test::random<T> r;
    const T odd[] = {0, -T(0), 1, T(1e10), T(-2.5), test::nan<T>, test::infinity<T>, -test::infinity<T>};
    for (int round = 0; round < 200; ++round) {
        detail::wide<T, W> a;
        detail::wide<T, W> b;
        for (int i = 0; i < 2 * W; ++i) (i < W ? a : b)[i % W] = r.below(3) == 0 ? odd[r.below(8)] : r.between(-2, 2);
        checkAnyNumbers(a, b);
        REQUIRE(gives(a / b, a, b, std::divides()));
        REQUIRE(gives(detail::sqrt(a), a, b, [](T x, T) { return std::sqrt(x); }));
        REQUIRE(gives(detail::floor(a), a, b, [](T x, T) { return std::floor(x); }));
        REQUIRE(gives(detail::abs(a), a, b, [](T x, T) { return std::abs(x); }));
        REQUIRE(gives(detail::timesSign(a, b), a, b, [](T x, T y) { return std::signbit(y) ? -x : x; }));
    }
}

template <class T, int W>
void checkIntegers() {
    test::random<float> r;
    for (int round = 0; round < 200; ++round) {
        detail::wide<T, W> a;
        detail::wide<T, W> b;
        for (int i = 0; i < 2 * W; ++i) (i < W ? a : b)[i % W] = static_cast<T>(static_cast<int>(r.between(-9, 9)));
        checkAnyNumbers(a, b);
        REQUIRE(gives(a / (b | 1), a, b, [](T x, T y) { return x / (y | 1); }));
        REQUIRE(gives(a % (b | 1), a, b, [](T x, T y) { return x % (y | 1); }));
        REQUIRE(gives((a & b) ^ ~a, a, b, [](T x, T y) { return (x & y) ^ ~x; }));
        REQUIRE(gives(a >> (b & 7), a, b, [](T x, T y) { return x >> (y & 7); }));
        REQUIRE(gives(a << 3, a, b, [](T x, T) { return x << 3; }));
    }
}

} // namespace

TEMPLATE_TEST_CASE("lanes of reals do what numbers do", "", float, double) {
    checkReals<TestType, 1>();
    checkReals<TestType, 3>();
    checkReals<TestType, 4>();
    checkReals<TestType, 16>();
}

TEMPLATE_TEST_CASE("lanes of integers do what numbers do", "", int, unsigned) {
    checkIntegers<TestType, 2>();
    checkIntegers<TestType, 8>();
}

TEMPLATE_TEST_CASE("lanes are rearranged within groups, and moved at any alignment", "", float, double) {
    using L = detail::wide<TestType, 8>;
    using numbers = std::vector<TestType>;
    const L a(0, 1, 2, 3, 4, 5, 6, 7);
    const L b = a + 10;
    CHECK(numbersOf(detail::shuffle<3, 0, 1, 2>(a, b)) == numbers{3, 0, 11, 12, 7, 4, 15, 16});
    CHECK(numbersOf(detail::zip<0>(a, b)) == numbers{0, 10, 1, 11, 4, 14, 5, 15});
    CHECK(numbersOf(detail::zip<2>(a, b)) == numbers{2, 12, 3, 13, 6, 16, 7, 17});
    CHECK(numbersOf(detail::joined(detail::halfOf<1>(a), detail::halfOf<0>(b))) == numbers{4, 5, 6, 7, 10, 11, 12, 13});

    unsigned char bytes[sizeof a + 2] = {};
    detail::storeAt(bytes + 1, b);
    CHECK(numbersOf(detail::loadAt<detail::wide<TestType, 4>>(bytes + 1 + sizeof(TestType))) ==
          numbers{11, 12, 13, 14});
    CHECK(bytes[0] + bytes[sizeof a + 1] == 0);
}
