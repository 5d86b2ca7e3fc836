// Arrays at every length, stride and alignment, between pages that fault, for the tests of the array kernels.
#pragma once

#include "check.hpp"

#include <xfm/batch.hpp>

#include <cstdlib>
#include <memory>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace test {

using std::size_t;
inline constexpr size_t counts[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 63, 64, 65, 131};

// Where the elements lie: the bytes between them, and whether a page that faults is just before or just after.
struct placement {
    size_t gap;
    bool atEnd;
};
inline constexpr placement placements[] = {{0, true}, {0, false}, {20, true}, {3, true}};

inline std::shared_ptr<std::byte> guarded(size_t size, [[maybe_unused]] bool atEnd) {
#if defined(__linux__)
    const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    const size_t inner = (size / page + 2) * page;
    auto* const all =
        static_cast<std::byte*>(mmap(nullptr, inner + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    REQUIRE(mprotect(all + page, inner, PROT_READ | PROT_WRITE) == 0);
    // QEMU 7 loads the whole of a register under a mask, and so faults where a CPU does not.
    const size_t slack = std::getenv("XFM_TEST_UNDER_QEMU") != nullptr ? 128 : 0;
    return {all + page + (atEnd ? inner - size - slack : 0), [=](std::byte*) { munmap(all, inner + 2 * page); }};
#else
    return {new std::byte[size], std::default_delete<std::byte[]>()};
#endif
}

template <class X>
struct buffer : batch::strided<X> {
    static constexpr std::byte filler{0xA5};
    std::shared_ptr<std::byte> memory;

    buffer(const std::vector<X>& values, placement where)
        : batch::strided<X>(nullptr, values.size(), sizeof(X) + where.gap) {
        const size_t size = values.empty() ? 0 : values.size() * this->stride - where.gap;
        memory = guarded(size, where.atEnd);
        this->first = memory.get();
        std::fill_n(this->first, size, filler);
        for (size_t i = 0; i < values.size(); ++i) std::memcpy(this->at(i), &values[i], sizeof(X));
    }

    X operator[](size_t i) const {
        X x;
        std::memcpy(static_cast<void*>(&x), this->at(i), sizeof x);
        return x;
    }

    bool gapsAreUntouched() const {
        for (size_t i = 1; i < this->count; ++i) {
            if (std::count(this->at(i - 1) + sizeof(X), this->at(i), filler) !=
                this->at(i) - this->at(i - 1) - std::ptrdiff_t{sizeof(X)})
                return false;
        }
        return true;
    }
};

template <class Make>
auto many(size_t count, Make make) {
    std::vector<decltype(make())> values(count);
    std::generate(values.begin(), values.end(), make);
    return values;
}

template <class Visit>
void eachLayout(Visit visit) {
    for (const size_t count : counts) {
        for (const placement where : placements) {
            CAPTURE(count, where.gap, where.atEnd);
            visit(count, where);
        }
    }
}

// kernel(in, out) against error(in[i], out[i]), in eps: apart and, where the types allow it, in place.
template <class Out, class Make, class Kernel, class Error>
void checkKernel(Make make, Kernel kernel, Error error) {
    eachLayout([&](size_t count, placement where) {
        const auto values = many(count, make);
        const buffer in(values, where);
        const auto check = [&](const buffer<Out>& out) {
            REQUIRE(kernel(in, out) == count);
            double worst = 0;
            for (size_t i = 0; i < count; ++i) worst = std::max(worst, error(values[i], out[i]));
            REQUIRE(worst <= 4);
            REQUIRE(out.gapsAreUntouched());
        };
        check(buffer(std::vector<Out>(count), where));
        if constexpr (std::is_same_v<decltype(make()), Out>) check(in);
    });
}

// kernel(in, out) gives each element the bits that it gets alone. It needs 131 values.
template <class Out, class In, class Kernel>
void checkPlaceless(const std::vector<In>& values, Kernel kernel) {
    std::vector<Out> alone(values.size());
    for (size_t i = 0; i < values.size(); ++i)
        kernel(batch::strided<const In>(&values[i], 1), batch::strided<Out>(&alone[i], 1));
    eachLayout([&](size_t count, placement where) {
        const buffer in(std::vector(values.data(), values.data() + count), where);
        const buffer out(std::vector<Out>(count), where);
        kernel(batch::strided<const In>(in), batch::strided<Out>(out));
        size_t different = 0;
        for (size_t i = 0; i < count; ++i)
            different += std::memcmp(out.at(i), static_cast<void*>(&alone[i]), sizeof(Out)) != 0 ? 1U : 0U;
        REQUIRE(different == 0);
    });
}

} // namespace test

using test::buffer, test::checkKernel, test::checkPlaceless, test::eachLayout, test::many, test::placement;
