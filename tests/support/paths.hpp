// Running a test once on each path that this build and this CPU have.
#pragma once

#include "catch.hpp"

#include <xfm/batch.hpp>

namespace test {

template <class F>
void onEveryPath(const F& f) {
    namespace batch = xfm::batch;
    const batch::path before = batch::activePath();
    for (int p = 0; p < 6; ++p) {
        if (!batch::usePath(static_cast<batch::path>(p))) continue;
        CAPTURE(batch::pathName(batch::activePath()));
        f();
    }
    batch::usePath(before);
}

} // namespace test
