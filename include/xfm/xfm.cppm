// `import xfm;` gives what xfm.hpp, batch.hpp, io.hpp and hash.hpp declare. The names belong to no module, so
// files that import and files that include can share a program.
module;

#include "detail/lanes/cpu_system.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <format>
#include <functional>
#include <ostream>
#include <span>
#include <sstream>
#include <stdio.h>
#include <string>
#include <type_traits>
#include <version>

export module xfm;

export extern "C++" {
#include "batch.hpp"
#include "hash.hpp"
#include "io.hpp"
}
