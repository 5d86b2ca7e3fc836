// xfm on the paths that the CPU would not choose.
#pragma once

#include "harness.hpp"

#include <xfm/batch.hpp>

namespace bench {

// The same rows again on each narrower path, as libraries of their own.
inline void addOnNarrowerPaths(void (*add)(const library&)) {
    namespace batch = xfm::batch;
    const batch::path best = batch::activePath();
    for (const batch::path other : {batch::path::sse2, batch::path::avx2}) {
        if (other == best || !batch::supports(other)) continue;
        const std::size_t first = entries().size();
        add({std::string("path ") + batch::pathName(other)});
        // The choice is stored directly, because usePath asks the CPU, which is slow in a virtual machine.
        for (std::size_t i = first; i < entries().size(); ++i) {
            entries()[i].run = [run = entries()[i].run, other, best] {
                xfm::detail::setChosenPath(static_cast<int>(other));
                run();
                xfm::detail::setChosenPath(static_cast<int>(best));
            };
        }
    }
}

} // namespace bench
