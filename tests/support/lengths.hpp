// Running a test of a loop at every short length, on each path.
#pragma once

#include "paths.hpp"

namespace test {

// f(count), from no element to several blocks, and past the rounds of the stage and the runs of a sum.
template <class F>
void atEveryLength(const F& f) {
    onEveryPath([&] {
        for (std::size_t count = 0; count <= 400; count += count < 70 ? 1 : 29) {
            CAPTURE(count);
            f(count);
        }
    });
}

} // namespace test
